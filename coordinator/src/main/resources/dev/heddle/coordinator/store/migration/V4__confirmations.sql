-- The tasks of the batches that run a comparison's inconclusive tasks again. comparison names the two sides, and original
-- is the number of the repeated task in the base or in the candidate.
CREATE TABLE confirming_tasks (
    batch      TEXT    NOT NULL REFERENCES batches (id),
    task       INTEGER NOT NULL,
    comparison TEXT    NOT NULL,
    in_base    INTEGER NOT NULL,
    original   INTEGER NOT NULL,
    PRIMARY KEY (batch, task)
);

CREATE INDEX confirming_tasks_by_comparison ON confirming_tasks (comparison, batch);
