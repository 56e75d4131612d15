// A client's mistake gets an error that says what to change, and never the database's own text.
import { createRow, createTransactions, deleteRows, loadPage, query, sql, updateRows } from "gqlx/postgres";
import { expect, test } from "vitest";
import { onEachDriver } from "../../support/drivers.js";

const setup = `
  create table teams (id int primary key);
  create table players (
    id int primary key, team_id int references teams, "Full Name" text not null default 'x', shirt int check (shirt > 0),
    email text, secret text unique, words tsvector, mentor int references players deferrable initially deferred,
    season int4range, exclude using gist (season with &&), unique (team_id, shirt)
  );
  create unique index one_email on players (lower(email));
  create view low_shirts as select * from players where shirt < 10 with check option;
  create function refuse() returns trigger language plpgsql as $$ begin
    if new.shirt = 13 then raise 'classified'; end if;
    if new.shirt = 14 then raise 'classified' using errcode = 'XY001'; end if;
    if new.shirt = 15 then raise insufficient_privilege; end if;
    if new.shirt = 16 then insert into teams values (1); end if;
    return new;
  end $$;
  create trigger refuse before insert on players for each row execute function refuse();
  insert into teams values (1);
  create table fans (region int, email text, "Team" int references teams deferrable initially deferred)
    partition by list (region);
  create unique index on fans (lower(coalesce(email, 'team')), region);
  create table north_fans partition of fans for values in (1);
  insert into fans values (1, 'a');
  insert into players (id, team_id, shirt, email, secret, season) values (1, 1, 7, 'a', 'classified', '[1,5)');
`;

const [int, text] = [{ type: "int4" }, { type: "text" }];
const teams = { name: "teams", key: ["id"], columns: { id: int } };
const players = {
  name: "players",
  key: ["id"],
  columns: {
    id: int,
    teamId: { ...int, name: "team_id" },
    fullName: { ...text, name: "Full Name" },
    shirt: int,
    email: text,
    secret: { ...text, isProtected: true },
    words: { type: "tsvector" },
    mentor: int,
    season: { type: "int4range" },
  },
  constraints: { players_shirt_check: ["shirt"], one_email: ["email"] },
};

onEachDriver(setup, (database) => {
  /** Returns the parts of the error's extensions that tell errors apart. */
  async function failureOf(work, options = {}) {
    const context = {};
    const error = await createTransactions(database.pool(), () => options)
      .run(context, () => work(context))
      .then(
        () => expect.unreachable(),
        (error) => error,
      );
    expect(JSON.stringify(error)).not.toMatch(/classified|team_id|players/);
    const { code, reason, field, fields } = error.extensions;
    return [code, reason, field, fields].flat().filter(Boolean).join(" ");
  }

  test.each([
    [{ id: 1 }, "CONFLICT DUPLICATE id"],
    [{ teamId: 1, shirt: 7 }, "CONFLICT DUPLICATE teamId shirt"],
    [{ email: "A" }, "CONFLICT DUPLICATE email"],
    [{ secret: "classified" }, "CONFLICT DUPLICATE"],
    [{ teamId: 9 }, "CONFLICT MISSING_PARENT teamId"],
    [{ mentor: 9 }, "CONFLICT MISSING_PARENT mentor"],
    [{ season: "[2,3)" }, "CONFLICT OVERLAP season"],
    [{ fullName: null }, "INVALID_INPUT REQUIRED fullName"],
    [{ shirt: -1 }, "INVALID_INPUT CHECK shirt"],
    [{ shirt: 13 }, "BUSINESS_RULE RAISED"],
    [{ shirt: 14 }, "BUSINESS_RULE RAISED"],
    [{ shirt: 15 }, "PERMISSION_DENIED"],
    [{ shirt: 16 }, "CONFLICT DUPLICATE"],
  ])("inserting %j gives %s", async (input, expected) => {
    expect(await failureOf((context) => createRow(context, players, { id: 2, ...input }))).toBe(expected);
  });

  test.each([{ words: "'open" }, { season: "[5,1)" }, { shirt: 2 ** 40 }])("%j is an invalid value", async (input) => {
    const failure = await failureOf((context) => createRow(context, players, { id: 2, ...input }));
    // Only a server says which parameter it could not read.
    const field = database.isServer ? ` ${Object.keys(input)}` : "";
    expect(failure).toBe(`INVALID_INPUT INVALID_VALUE${field}`);
    const filter = Object.fromEntries(Object.entries(input).map(([name, equal]) => [name, { equal }]));
    expect(await failureOf((context) => loadPage(context, players, { filter }))).toBe("INVALID_INPUT INVALID_VALUE");
  });

  test.each([
    [{ email: "A" }, "CONFLICT DUPLICATE email region"],
    [{ team: 9 }, "CONFLICT MISSING_PARENT team"],
  ])("inserting %j into a partition gives %s", async (input, expected) => {
    const columns = { region: int, email: text, team: { ...int, name: "Team" } };
    const fans = { name: "fans", columns, constraints: { fans_Team_fkey: ["team"] } };
    expect(await failureOf((context) => createRow(context, fans, { region: 1, ...input }))).toBe(expected);
  });

  test("a row that others refer to cannot be deleted or given another key", async () => {
    const filter = { id: { equal: 1 } };
    expect(await failureOf((context) => deleteRows(context, teams, { filter }))).toBe("CONFLICT STILL_REFERENCED");
    expect(await failureOf((context) => updateRows(context, teams, { filter, patch: { id: 2 } }))).toBe(
      "CONFLICT STILL_REFERENCED",
    );
  });

  test("a view's check option and a read-only transaction have their own errors", async () => {
    const insert = (context) => createRow(context, { ...players, name: "low_shirts" }, { id: 2, shirt: 11 });
    expect(await failureOf(insert)).toBe("INVALID_INPUT OUTSIDE_VIEW");
    expect(await failureOf(insert, { readOnly: true })).toBe("PERMISSION_DENIED READ_ONLY");
  });

  test("too many values are refused", async () => {
    const or = Array.from({ length: 70_000 }, (_, equal) => ({ id: { equal } }));
    expect(await failureOf((context) => loadPage(context, teams, { filter: { or } }))).toBe("INVALID_INPUT TOO_LARGE");
    const doubled = (times: number) => (times === 0 ? sql`${1}` : sql`${doubled(times - 1)}, ${doubled(times - 1)}`);
    const statement = sql`select array[${doubled(16)}]`;
    expect(await failureOf((context) => query(context, statement))).toBe("INVALID_INPUT TOO_LARGE");
  });

  test("a mistake in the server's own SQL stays internal", async () => {
    expect(await failureOf((context) => query(context, sql`selec ${1}`))).toBe("INTERNAL");
    expect(await failureOf((context) => query(context, sql`select 1 / ${0}::int`))).toBe("INTERNAL");
  });
});
