-- A custom migration, since Drizzle does not describe triggers. It keeps album_genres true to tracks.
CREATE FUNCTION follow_track_genre() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	IF OLD.genre IS NOT NULL THEN
		DELETE FROM album_genres
		WHERE album_id = OLD.album_id AND genre = OLD.genre
			AND NOT EXISTS (SELECT FROM tracks WHERE album_id = OLD.album_id AND genre = OLD.genre);
	END IF;
	IF NEW.genre IS NOT NULL THEN
		INSERT INTO album_genres (album_id, genre) VALUES (NEW.album_id, NEW.genre) ON CONFLICT DO NOTHING;
	END IF;
	RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER follow_genre AFTER INSERT OR DELETE OR UPDATE OF album_id, genre ON tracks
FOR EACH ROW EXECUTE FUNCTION follow_track_genre();
