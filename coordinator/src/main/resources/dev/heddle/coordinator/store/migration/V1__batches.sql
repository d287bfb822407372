-- Plain SQL that SQLite and PostgreSQL both accept. Times are milliseconds since 1970.

CREATE TABLE batches (
    id           TEXT    NOT NULL PRIMARY KEY,
    name         TEXT,
    directory    TEXT    NOT NULL,
    files_digest TEXT    NOT NULL,
    created_at   BIGINT  NOT NULL,
    finished_at  BIGINT,
    cancelled    INTEGER NOT NULL DEFAULT 0,
    tasks        INTEGER NOT NULL DEFAULT 0,
    -- Kept in step with the tables below, so that following a large batch is cheap.
    jobs         BIGINT  NOT NULL DEFAULT 0,
    holds        INTEGER NOT NULL DEFAULT 0,
    violated     INTEGER NOT NULL DEFAULT 0,
    undecided    INTEGER NOT NULL DEFAULT 0,
    errors       INTEGER NOT NULL DEFAULT 0,
    judged_right INTEGER NOT NULL DEFAULT 0,
    judged_wrong INTEGER NOT NULL DEFAULT 0,
    -- Present if the client named its submission, so that it can repeat it.
    idempotency_key TEXT UNIQUE,
    request_digest  TEXT
);

CREATE TABLE contents (
    digest  TEXT  NOT NULL PRIMARY KEY,
    content BYTEA NOT NULL
);

CREATE TABLE files (
    batch  TEXT NOT NULL REFERENCES batches (id),
    name   TEXT NOT NULL,
    digest TEXT NOT NULL REFERENCES contents (digest),
    PRIMARY KEY (batch, name)
);

-- definition is a PlannedTask and ending a TaskEnd, as JSON.
CREATE TABLE tasks (
    batch      TEXT    NOT NULL REFERENCES batches (id),
    task       INTEGER NOT NULL,
    definition TEXT    NOT NULL,
    ending     TEXT,
    PRIMARY KEY (batch, task)
);

-- A row for each ended job; record is a JobRecord as JSON.
CREATE TABLE jobs (
    batch    TEXT    NOT NULL REFERENCES batches (id),
    sequence BIGINT  NOT NULL,
    task     INTEGER NOT NULL,
    record   TEXT    NOT NULL,
    PRIMARY KEY (batch, sequence)
);

CREATE INDEX jobs_of_task ON jobs (batch, task, sequence);
