package dev.heddle.worker.witness;

/** The kinds of data in a witness, with their names in the format. */
enum Key {
    TYPE("witness-type", "graph", "string"),
    LANGUAGE("sourcecodelang", "graph", "string"),
    PRODUCER("producer", "graph", "string"),
    SPECIFICATION("specification", "graph", "string"),
    PROGRAM_FILE("programfile", "graph", "string"),
    PROGRAM_HASH("programhash", "graph", "string"),
    ARCHITECTURE("architecture", "graph", "string"),
    CREATION_TIME("creationtime", "graph", "string"),
    ENTRY("entry", "node", "boolean"),
    VIOLATION("violation", "node", "boolean"),
    THREAD("threadId", "edge", "string"),
    START_LINE("startline", "edge", "int"),
    CREATE_THREAD("createThread", "edge", "string"),
    ENTER_FUNCTION("enterFunction", "edge", "string"),
    ASSUMPTION("assumption", "edge", "string"),
    RESULT_FUNCTION("assumption.resultfunction", "edge", "string");

    final String id;
    final String owner;
    final String type;

    Key(String id, String owner, String type) {
        this.id = id;
        this.owner = owner;
        this.type = type;
    }
}
