CREATE TABLE "favourites" (
	"account_id" integer NOT NULL,
	"album_id" integer NOT NULL,
	CONSTRAINT "favourites_account_id_album_id_pk" PRIMARY KEY("account_id","album_id")
);
--> statement-breakpoint
ALTER TABLE "favourites" ADD CONSTRAINT "favourites_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "favourites" ADD CONSTRAINT "favourites_album_id_albums_id_fk" FOREIGN KEY ("album_id") REFERENCES "public"."albums"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "favourites_album_id_index" ON "favourites" USING btree ("album_id");