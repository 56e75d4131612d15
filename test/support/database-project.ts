import { randomUUID } from "node:crypto";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";
import { checkout, createProject } from "./project.js";
import { postgresUrl } from "./services.js";

export async function runSql(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** The URL of a new database on the test server. It is dropped when the test ends. */
export async function createDatabase(sql = "") {
  const url = new URL(postgresUrl as string);
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await runSql(url.href, `create database ${name}`);
  onTestFinished(async () => void (await runSql(postgresUrl as string, `drop database ${name} with (force)`)));
  url.pathname = name;
  await runSql(url.href, sql);
  return url.href;
}

/** A project that has both drivers. */
export function createDatabaseProject(...args: Parameters<typeof createProject>) {
  const project = createProject(...args);
  for (const name of ["pg", "@electric-sql"])
    project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
  return project;
}
