-- What jobs printed and the files that they wrote, as the fields of a JobLog. place orders those of one job.
CREATE TABLE logs (
    batch         TEXT    NOT NULL REFERENCES batches (id),
    sequence      BIGINT  NOT NULL,
    place         INTEGER NOT NULL,
    job           INTEGER NOT NULL,
    name          TEXT    NOT NULL,
    bytes         BIGINT  NOT NULL,
    omitted_bytes BIGINT  NOT NULL,
    gzip          BYTEA   NOT NULL,
    PRIMARY KEY (batch, sequence, place)
);

-- Tells whether another batch still needs a content when one is deleted.
CREATE INDEX files_by_digest ON files (digest);
