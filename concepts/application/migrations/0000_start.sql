CREATE TABLE "accounts" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "accounts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"email" text NOT NULL,
	"username" text,
	"handle" text,
	"password_hash" text,
	"confirmed_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "accounts_email_unique" UNIQUE("email"),
	CONSTRAINT "accounts_handle_unique" UNIQUE("handle")
);
--> statement-breakpoint
CREATE TABLE "tokens" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "tokens_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"account_id" integer NOT NULL,
	"purpose" text NOT NULL,
	"digest" text NOT NULL,
	"password_digest" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "tokens_digest_unique" UNIQUE("digest")
);
--> statement-breakpoint
CREATE TABLE "album_genres" (
	"album_id" integer NOT NULL,
	"genre" text NOT NULL,
	CONSTRAINT "album_genres_album_id_genre_pk" PRIMARY KEY("album_id","genre")
);
--> statement-breakpoint
CREATE TABLE "albums" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "albums_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"title" text NOT NULL,
	"year" integer,
	"artist_id" integer NOT NULL,
	"cover" jsonb,
	"creator_id" integer,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "albums_title_artist_id_unique" UNIQUE("title","artist_id")
);
--> statement-breakpoint
CREATE TABLE "tracks" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "tracks_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"album_id" integer NOT NULL,
	"position" integer NOT NULL,
	"name" text NOT NULL,
	"composer" text,
	"genre" text,
	"seconds" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "attempts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "attempts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"key" text NOT NULL,
	"slot" integer NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "attempts_key_slot_unique" UNIQUE("key","slot")
);
--> statement-breakpoint
CREATE TABLE "milestones" (
	"id" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "artists" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "artists_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	CONSTRAINT "artists_name_unique" UNIQUE("name")
);
--> statement-breakpoint
CREATE TABLE "reviews" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "reviews_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"album_id" integer NOT NULL,
	"author" text NOT NULL,
	"rating" integer NOT NULL,
	"body" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "album_genres" ADD CONSTRAINT "album_genres_album_id_albums_id_fk" FOREIGN KEY ("album_id") REFERENCES "public"."albums"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "albums" ADD CONSTRAINT "albums_artist_id_artists_id_fk" FOREIGN KEY ("artist_id") REFERENCES "public"."artists"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "albums" ADD CONSTRAINT "albums_creator_id_accounts_id_fk" FOREIGN KEY ("creator_id") REFERENCES "public"."accounts"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tracks" ADD CONSTRAINT "tracks_album_id_albums_id_fk" FOREIGN KEY ("album_id") REFERENCES "public"."albums"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_album_id_albums_id_fk" FOREIGN KEY ("album_id") REFERENCES "public"."albums"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "tokens_account_id_index" ON "tokens" USING btree ("account_id");--> statement-breakpoint
CREATE INDEX "tokens_expires_at_index" ON "tokens" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "album_genres_genre_index" ON "album_genres" USING btree ("genre");--> statement-breakpoint
CREATE INDEX "album_genres_by_genre" ON "album_genres" USING btree (((case when octet_length("genre"::text) = length("genre"::text) then lower("genre"::text collate "C") else replace(replace(replace(translate(lower(regexp_replace(normalize("genre"::text, nfkd), '[\u0300-\u036f]', '', 'g')), 'øłđħıς‘’“”', 'oldhiσ''''""'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe') end) collate "C"),"album_id");--> statement-breakpoint
CREATE INDEX "albums_artist_id_index" ON "albums" USING btree ("artist_id");--> statement-breakpoint
CREATE INDEX "albums_created_at_id_index" ON "albums" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "albums_year_id_index" ON "albums" USING btree ("year","id");--> statement-breakpoint
CREATE INDEX "albums_by_latest_year" ON "albums" USING btree ("year" DESC NULLS LAST,"id" DESC NULLS FIRST);--> statement-breakpoint
CREATE INDEX "albums_by_title" ON "albums" USING btree (((case when octet_length("title"::text) = length("title"::text) then lower("title"::text collate "C") else replace(replace(replace(translate(lower(regexp_replace(normalize("title"::text, nfkd), '[\u0300-\u036f]', '', 'g')), 'øłđħıς‘’“”', 'oldhiσ''''""'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe') end) collate "C"),"id");--> statement-breakpoint
CREATE INDEX "tracks_album_id_index" ON "tracks" USING btree ("album_id");--> statement-breakpoint
CREATE INDEX "attempts_expires_at_index" ON "attempts" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "artists_by_name" ON "artists" USING btree (((case when octet_length("name"::text) = length("name"::text) then lower("name"::text collate "C") else replace(replace(replace(translate(lower(regexp_replace(normalize("name"::text, nfkd), '[\u0300-\u036f]', '', 'g')), 'øłđħıς‘’“”', 'oldhiσ''''""'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe') end) collate "C"),"id");--> statement-breakpoint
CREATE INDEX "reviews_album_id_created_at_id_index" ON "reviews" USING btree ("album_id","created_at","id");--> statement-breakpoint
CREATE INDEX "reviews_created_at_id_index" ON "reviews" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "reviews_rating_id_index" ON "reviews" USING btree ("rating","id");