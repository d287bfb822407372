ALTER TABLE batches ADD COLUMN label TEXT;
ALTER TABLE batches ADD COLUMN commit_id TEXT;
ALTER TABLE batches ADD COLUMN rerun_of TEXT;
CREATE INDEX batches_by_end ON batches (finished_at);

-- Finds a task's history. V3, which is Java, fills it in for the tasks that are here already.
ALTER TABLE tasks ADD COLUMN name_hash INTEGER;
CREATE INDEX tasks_by_name ON tasks (name_hash, batch, task);

-- The values of the tag "paper" among a batch's tasks.
CREATE TABLE papers (
    paper TEXT NOT NULL,
    batch TEXT NOT NULL REFERENCES batches (id),
    PRIMARY KEY (paper, batch)
);

-- results is the file that JMH wrote, unchanged.
CREATE TABLE jmh_runs (
    id         TEXT    NOT NULL PRIMARY KEY,
    label      TEXT,
    commit_id  TEXT,
    created_at BIGINT  NOT NULL,
    benchmarks INTEGER NOT NULL,
    results    BYTEA   NOT NULL
);

-- kind is 'batch' or 'jmh', and id names a row of batches or of jmh_runs.
CREATE TABLE baselines (
    kind TEXT NOT NULL PRIMARY KEY,
    id   TEXT NOT NULL
);
