openapi: 3.0.3
info:
  title: Heddle
  version: "1"
  description: >
    Submit concurrent programs as a batch of tasks, follow it, and fetch verdicts and counterexamples.
    If the coordinator has a token, every route here but /healthz, /readyz and /openapi.yaml needs it as
    "Authorization: Bearer TOKEN".
paths:
  /v1/batches:
    post:
      operationId: submitBatch
      summary: Submit a batch with its files
      description: Bad input in one task becomes that task's error; only a malformed request is refused.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Submission"}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/SubmissionForm"}
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        "201":
          description: The batch is stored. Location is its address.
          content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listBatches
      summary: List batches, the newest first
      parameters:
        - {name: state, in: query, schema: {type: string, enum: [running, done]}}
        - {name: name, in: query, description: A part of the name., schema: {type: string}}
        - {name: label, in: query, schema: {type: string}}
        - {name: commit, in: query, schema: {type: string}}
        - {name: rerunOf, in: query, description: The id of the batch that they repeat., schema: {type: string}}
        - {name: after, in: query, description: The previous page's next., schema: {type: string}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of batches.
          content: {application/json: {schema: {$ref: "#/components/schemas/BatchPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}:
    get:
      operationId: getBatch
      summary: Get a batch's progress
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: wait
          in: query
          description: Answer only when the batch is done, or after this many seconds.
          schema: {type: number, minimum: 0, maximum: 3600}
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteBatch
      summary: Delete a batch that is done and is not the baseline
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/form:
    get:
      operationId: getForm
      summary: Get the files and settings with which the web page's form makes a batch's tasks again
      description: The answer is 409 if no content of the form makes exactly these tasks.
      parameters:
        - $ref: "#/components/parameters/Id"
        - {name: task, in: query, description: Only this task., schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: The form's content.
          content: {application/json: {schema: {$ref: "#/components/schemas/Form"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/export:
    get:
      operationId: exportBatch
      summary: Get a batch that is done as one file, with its inputs, results, jobs and logs
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200": {description: JSON Lines in gzip.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/imports:
    post:
      operationId: importBatch
      summary: Store an exported batch under its own id
      description: A damaged file gets 400 and changes nothing. The answer is 200 if the store has the batch already.
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        "201": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/cancel:
    post:
      operationId: cancelBatch
      summary: Cancel a batch
      description: Finished tasks keep their results. The others end as unknown with the reason cancelled.
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/rerun:
    post:
      operationId: rerunBatch
      summary: Repeat a batch that is done, from its stored files and tasks
      parameters:
        - $ref: "#/components/parameters/Id"
        - {name: label, in: query, description: "The new batch's label. The original's if absent, and none if empty.", schema: {type: string}}
        - {name: commit, in: query, description: "The new batch's commit. The original's if absent, and none if empty.", schema: {type: string}}
        - {name: only, in: query, description: "Only the tasks that ended in any of these ways, with commas between them: verdicts, reasons, error or wrong.", schema: {type: string}}
        - {name: engine, in: query, description: In place of each task's own., schema: {type: string}}
        - {name: timeout, in: query, description: In place of each task's own., schema: {type: string}}
        - {name: wallTimeout, in: query, description: In place of each task's own., schema: {type: string}}
        - {name: memory, in: query, description: In place of each task's own., schema: {type: string}}
        - {name: runner, in: query, description: In place of each task's own., schema: {type: string, enum: [warm, fresh]}}
        - $ref: "#/components/parameters/IdempotencyKey"
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        "201":
          description: The new batch is stored. Location is its address.
          content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/setup:
    get:
      operationId: getSetupChanges
      summary: Say how the platforms of a batch's finished tasks differ from another batch's
      parameters:
        - $ref: "#/components/parameters/Id"
        - {name: base, in: query, description: "The other batch. Default: the one that this repeats.", schema: {type: string}}
      responses:
        "200":
          description: Each field of Platform that differs, with its values in both batches.
          content:
            application/json:
              schema:
                type: object
                properties:
                  base: {type: string}
                  differences:
                    type: array
                    items:
                      type: object
                      properties:
                        field: {type: string}
                        before: {$ref: "#/components/schemas/Strings"}
                        now: {$ref: "#/components/schemas/Strings"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/results:
    get:
      operationId: listResults
      summary: List the results of the finished tasks, by task number
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/WithVerdict"
        - $ref: "#/components/parameters/WithReason"
        - $ref: "#/components/parameters/WithJudgement"
        - $ref: "#/components/parameters/WithEngine"
        - $ref: "#/components/parameters/WithProperty"
        - $ref: "#/components/parameters/WithName"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of results.
          content: {application/json: {schema: {$ref: "#/components/schemas/ResultPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/results/{task}:
    get:
      operationId: getResult
      summary: Get one task's result
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Task"
      responses:
        "200":
          description: The result.
          content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/results/{task}/trace:
    get:
      operationId: getTrace
      summary: Get the counterexample of a task or of one of its warnings
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Task"
        - {name: warning, in: query, description: A warning's id., schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: The counterexample.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trace"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/results/{task}/witness:
    get:
      operationId: getWitness
      summary: Get a counterexample or a proof as an SV-COMP witness
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Task"
        - {name: warning, in: query, description: A warning's id., schema: {type: integer, minimum: 1}}
        - name: format
          in: query
          description: Only YAML has correctness witnesses, for a task that holds.
          schema: {type: string, enum: [graphml, yaml], default: graphml}
      responses:
        "200": {description: The witness in GraphML 1.0 or in YAML 2.2.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/tasks/{task}:
    get:
      operationId: getTask
      summary: Get what a task was given, whether or not it has a result
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Task"
      responses:
        "200":
          description: The task's inputs.
          content: {application/json: {schema: {$ref: "#/components/schemas/TaskInputs"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/tasks/{task}/logs:
    get:
      operationId: listLogs
      summary: List the logs and output files of a task's jobs
      description: The limit counts jobs, so a page has all the logs of each of its jobs.
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Task"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of logs, in the order in which their jobs ended.
          content: {application/json: {schema: {$ref: "#/components/schemas/LogPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/tasks/{task}/log:
    get:
      operationId: getLog
      summary: Get what a job printed, or one of its output files
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Task"
        - {name: job, in: query, description: "The job's number in its task. Default: the last job that has such a log.", schema: {type: integer, minimum: 1}}
        - {name: name, in: query, description: As the list of logs has it., schema: {type: string, default: output.txt}}
      responses:
        "200": {description: "The bytes as the job wrote them, which need not be text."}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/report:
    get:
      operationId: getReport
      summary: Get a batch's counts, tables and plots, or its results in another tool's format
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: format
          in: query
          schema:
            type: string
            enum: [json, text, markdown, csv, latex, html, results-csv, junit, sarif, benchexec]
            default: json
        - $ref: "#/components/parameters/ReportEngines"
        - {name: by, in: query, description: "Tags to count by, or property.", schema: {type: array, items: {type: string}}}
        - {name: only, in: query, description: "Ids of papers, tables and plots, or papers for all papers.", schema: {type: array, items: {type: string}}}
        - {name: width, in: query, description: The width of text., schema: {type: integer, minimum: 30, default: 120}}
        - {name: images, in: query, description: The folder in which Markdown finds the plots., schema: {type: string}}
      responses:
        "200":
          description: The report. Other formats than json have their own media types.
          content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/plots/{plot}:
    get:
      operationId: getPlot
      summary: Get one of the report's plots
      parameters:
        - $ref: "#/components/parameters/Id"
        - {name: plot, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/ReportEngines"
        - {name: opaque, in: query, description: "Black on white, and not in the page's colours.", schema: {type: boolean}}
      responses:
        "200": {description: An SVG image.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/rows:
    get:
      operationId: listRows
      summary: List the results in brief, without traces, warnings and counters
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/WithVerdict"
        - $ref: "#/components/parameters/WithReason"
        - $ref: "#/components/parameters/WithJudgement"
        - $ref: "#/components/parameters/WithEngine"
        - $ref: "#/components/parameters/WithProperty"
        - $ref: "#/components/parameters/WithName"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of rows, by task number.
          content: {application/json: {schema: {$ref: "#/components/schemas/ResultRowPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/source:
    get:
      operationId: getSource
      summary: Get an uploaded text file
      parameters:
        - $ref: "#/components/parameters/Id"
        - {name: file, in: query, required: true, description: As a result or a trace names it., schema: {type: string}}
        - {name: raw, in: query, description: "The bytes as they were uploaded, of any file.", schema: {type: boolean}}
      responses:
        "200": {description: "The file as plain UTF-8 text with line feeds, whatever its own encoding."}
        default: {$ref: "#/components/responses/Problem"}
  /v1/engines:
    get:
      operationId: listEngines
      summary: List the built-in engines and those that workers declare, with their properties, options, parts and counters
      responses:
        "200":
          description: The engines, the default one first.
          content: {application/json: {schema: {$ref: "#/components/schemas/EngineList"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/workers:
    get:
      operationId: listWorkers
      summary: List the workers, with their external engines and the jobs that their slots hold
      responses:
        "200":
          description: The workers, by name.
          content: {application/json: {schema: {type: object, properties: {items: {type: array, items: {$ref: "#/components/schemas/Worker"}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/jobs:
    get:
      operationId: listJobs
      summary: List the ended jobs, in the order in which they ended
      parameters:
        - $ref: "#/components/parameters/Id"
        - {name: task, in: query, description: Only this task's jobs., schema: {type: integer, minimum: 1}}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of jobs.
          content: {application/json: {schema: {$ref: "#/components/schemas/JobPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /openapi.yaml:
    get:
      operationId: getDefinition
      responses:
        "200": {description: This file.}
  /metrics:
    get:
      operationId: getMetrics
      responses:
        "200": {description: Metrics in Prometheus's text format.}
  /v1/compare:
    get:
      operationId: compare
      summary: Compare two batches that are done, or two JMH runs
      parameters:
        - $ref: "#/components/parameters/Candidate"
        - $ref: "#/components/parameters/Base"
        - $ref: "#/components/parameters/ComparedEngines"
        - $ref: "#/components/parameters/MinEffect"
        - $ref: "#/components/parameters/Confidence"
        - {name: all, in: query, description: Also list what is the same., schema: {type: boolean, default: false}}
        - {name: format, in: query, schema: {type: string, enum: [json, markdown], default: json}}
      responses:
        "200":
          description: The comparison, as JSON or as text/markdown.
          content: {application/json: {schema: {$ref: "#/components/schemas/Comparison"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/compare/confirm:
    post:
      operationId: confirm
      summary: Run a comparison's inconclusive tasks again
      description: Once the batch is done, the comparison includes its runs. Repeat this until the answer has no batch.
      parameters:
        - $ref: "#/components/parameters/Candidate"
        - $ref: "#/components/parameters/Base"
        - $ref: "#/components/parameters/ComparedEngines"
        - $ref: "#/components/parameters/MinEffect"
        - $ref: "#/components/parameters/Confidence"
        - {name: seconds, in: query, description: About how long the batch may take on one slot., schema: {type: number, default: 600}}
      responses:
        "200":
          description: The confirming batch, which is absent if further runs can decide nothing.
          content: {application/json: {schema: {type: object, properties: {batch: {$ref: "#/components/schemas/Batch"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/baseline:
    get:
      operationId: getBaseline
      summary: Get the baselines
      responses:
        "200":
          description: The baselines.
          content: {application/json: {schema: {$ref: "#/components/schemas/Baselines"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: setBaseline
      summary: Make a batch that is done, or a JMH run, the baseline of its kind
      parameters:
        - {name: id, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: The baselines.
          content: {application/json: {schema: {$ref: "#/components/schemas/Baselines"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: clearBaseline
      summary: Have no baseline of a kind
      parameters:
        - {name: kind, in: query, schema: {type: string, enum: [batch, jmh], default: batch}}
        - {name: id, in: query, description: "In place of kind: remove this baseline, and answer 409 if it is none.", schema: {type: string}}
      responses:
        "200":
          description: The baselines.
          content: {application/json: {schema: {$ref: "#/components/schemas/Baselines"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/history:
    get:
      operationId: getHistory
      summary: List a task's results in every batch that has it, the newest first
      parameters:
        - {name: batch, in: query, required: true, description: A batch that has the task., schema: {type: string}}
        - {name: task, in: query, required: true, description: Its number there., schema: {type: integer, minimum: 1}}
        - {name: after, in: query, description: The previous page's next., schema: {type: string}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page with one item for each batch.
          content: {application/json: {schema: {$ref: "#/components/schemas/HistoryPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/jmh:
    post:
      operationId: storeJmhRun
      summary: Store what JMH wrote with -rf json, up to 16 MB
      parameters:
        - {name: label, in: query, schema: {type: string, maxLength: 200}}
        - {name: commit, in: query, schema: {type: string, maxLength: 200}}
      requestBody:
        required: true
        content: {application/json: {schema: {type: array, items: {type: object}}}}
      responses:
        "201":
          description: The run is stored.
          content: {application/json: {schema: {$ref: "#/components/schemas/JmhRun"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listJmhRuns
      summary: List JMH runs, the newest first
      parameters:
        - {name: after, in: query, description: The previous page's next., schema: {type: string}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of runs.
          content: {application/json: {schema: {$ref: "#/components/schemas/JmhRunPage"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/jmh/{id}:
    get:
      operationId: getJmhResults
      summary: Get a JMH run's file, unchanged
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200": {description: The file.}
        default: {$ref: "#/components/responses/Problem"}
  /healthz:
    get:
      operationId: getHealth
      responses:
        "200": {description: The coordinator is alive.}
        default: {$ref: "#/components/responses/Problem"}
  /readyz:
    get:
      operationId: getReadiness
      responses:
        "200": {description: "The coordinator accepts batches, with or without workers."}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: The same request under the same key makes no second batch; another one gets 422.
      schema: {type: string, minLength: 1, maxLength: 255}
    WithVerdict: {name: verdict, in: query, description: "Any of holds, violated, unknown and error, with commas between them.", schema: {type: string}}
    WithReason: {name: reason, in: query, description: "Any of these reasons for unknown, with commas between them.", schema: {type: string}}
    WithJudgement: {name: judgement, in: query, schema: {type: string, enum: [right, wrong, unknown]}}
    WithEngine: {name: engine, in: query, schema: {type: string}}
    WithProperty: {name: property, in: query, schema: {type: string}}
    WithName: {name: name, in: query, description: A part of the task's name., schema: {type: string}}
    ReportEngines: {name: engine, in: query, description: "Only these engines. Two are the scatter plot's x and y.", schema: {type: array, items: {type: string}}}
    Candidate: {name: candidate, in: query, required: true, schema: {type: string}}
    Base: {name: base, in: query, description: "If absent, the baseline; with engines, the candidate.", schema: {type: string}}
    ComparedEngines: {name: engines, in: query, description: "The base's engine and the candidate's, with a comma between them.", schema: {type: string}}
    MinEffect: {name: minEffect, in: query, description: The smallest change that matters., schema: {type: number, default: 0.1}}
    Confidence: {name: confidence, in: query, description: Of all intervals together., schema: {type: number, default: 0.95}}
    Task: {name: task, in: path, required: true, schema: {type: integer, minimum: 1}}
    After: {name: after, in: query, description: The previous page's next., schema: {type: integer, minimum: 0}}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
  responses:
    Batch:
      description: The batch.
      content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
    Problem:
      description: What is wrong.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Strings: {type: array, items: {type: string}}
    Verdict: {type: string, enum: [holds, violated, unknown]}
    Expected: {type: string, enum: [holds, violated]}
    Reason: {type: string, enum: [bound, timeout, memory, unsupported, incomplete, crash, cancelled, stalled]}
    Stats: {type: object, description: The engine's counters., additionalProperties: {type: integer}}
    Submission:
      type: object
      required: [tasks]
      properties:
        name: {type: string}
        label: {type: string, maxLength: 200}
        commit: {type: string, maxLength: 200}
        rerunOf: {type: string, description: The batch that this one repeats.}
        directory: {type: string, description: The folder of the upload in which tasks' relative names are looked up.}
        files:
          type: array
          items:
            type: object
            description: A file has either text or base64.
            required: [name]
            properties:
              name: {type: string, description: A relative name inside the upload.}
              text: {type: string}
              base64: {type: string, format: byte}
        settings: {$ref: "#/components/schemas/Settings"}
        tasks: {type: array, minItems: 1, maxItems: 200000, items: {$ref: "#/components/schemas/TaskRequest"}}
    TaskRequest:
      type: object
      description: Becomes one task for each property.
      required: [files]
      properties:
        name: {type: string}
        files: {type: array, items: {type: string}, description: "One program's files, or one SV-COMP task file."}
        properties: {type: array, items: {type: string}, description: Names of properties or of uploaded .prp files.}
        expected: {$ref: "#/components/schemas/Expected"}
        settings: {$ref: "#/components/schemas/Settings"}
        tags: {$ref: "#/components/schemas/Tags"}
        repetition: {type: integer, minimum: 1, description: Which run of the same task this is.}
    Tags: {type: object, maxProperties: 16, additionalProperties: {type: string, maxLength: 200}}
    Settings:
      type: object
      properties:
        engine: {type: string, default: auto, description: "An engine, or external:NAME for a verifier that a worker declares."}
        timeout: {type: string, default: 60s, description: "CPU time of a task, over all its jobs."}
        wallTimeout: {type: string, description: "Wall time of a task. Without a timeout, it lifts the limit on CPU time."}
        spread: {type: boolean, default: true, description: Whether a hard task may split to fill idle slots.}
        memory: {type: string, default: 4G, description: Resident memory of each runner.}
        runner: {type: string, enum: [warm, fresh], default: warm, description: Whether jobs share a runner.}
        includeDirs: {$ref: "#/components/schemas/Strings"}
        defines: {$ref: "#/components/schemas/Strings"}
        compilerFlags: {type: array, items: {type: string}, description: "Further flags of GCC, one word an item."}
        arguments: {type: array, items: {type: string}, description: "An external verifier's, as its worker allows."}
        requiredFiles: {type: array, items: {type: string}, description: Further files that an external verifier reads.}
        withoutFile: {type: string, description: The identifier that a tool-info module gets in place of the task's files.}
        fileFlags:
          type: object
          description: The compiler flags of single files, by their names. The other settings override them.
          additionalProperties: {type: array, items: {type: string}}
        dataModel: {type: string, enum: [ilp32, lp64]}
        entry: {type: array, items: {type: string}, description: "The functions that any number of threads run in place of main, or all."}
        init: {type: string, description: The function that runs once before the entries.}
        assumeExternals: {type: boolean, description: A function without a body returns any value and touches only what its arguments reach.}
        failures: {type: boolean, description: Allocation and thread creation can fail.}
        failCalls: {type: array, items: {type: string}, description: "The functions whose calls are violations: abort, exit."}
        classPath: {type: array, items: {type: string}, description: "The jars and class files of a Java program's libraries, each sent as an include."}
        options:
          type: object
          properties:
            unroll: {type: integer, minimum: 1}
            firstRace: {type: boolean}
            warning: {type: integer, minimum: 1}
            memoryModel: {type: string, enum: [sc, tso, rc11]}
            weaken: {type: boolean, description: Whether a proof lists the memory orders that can each be weaker.}
            fair: {type: boolean, description: Whether termination is about the runs of a fair scheduler only.}
            ablation: {type: string, description: One of the engine's ablations.}
            solver: {type: string, enum: [z3, bitwuzla, smtinterpol], description: One of the engine's solvers.}
            contextBound: {type: integer, minimum: 1}
            atomic: {type: array, items: {type: string}}
            automaton: {type: string, description: The text of a phase automaton in YAML.}
            export: {type: boolean, description: "Whether results carry the engine's queries, graphs and clauses."}
    SubmissionForm:
      type: object
      description: Any of the settings' options is a field too.
      required: [file]
      properties:
        file: {type: array, items: {type: string, format: binary}, description: Each is a program or a task file.}
        include: {type: array, items: {type: string, format: binary}, description: Files that those refer to.}
        name: {type: string}
        label: {type: string, maxLength: 200}
        commit: {type: string, maxLength: 200}
        property: {$ref: "#/components/schemas/Strings"}
        expected: {$ref: "#/components/schemas/Expected"}
        engine: {type: string}
        timeout: {type: string}
        wallTimeout: {type: string}
        spread: {type: boolean}
        memory: {type: string}
        runner: {type: string, enum: [warm, fresh]}
        includeDir: {$ref: "#/components/schemas/Strings"}
        define: {$ref: "#/components/schemas/Strings"}
        compilerFlag: {$ref: "#/components/schemas/Strings"}
        argument: {$ref: "#/components/schemas/Strings"}
        entry: {$ref: "#/components/schemas/Strings"}
        init: {type: string}
        assumeExternals: {type: boolean}
        failures: {type: boolean}
        failCalls: {$ref: "#/components/schemas/Strings"}
        classPath: {$ref: "#/components/schemas/Strings"}
        dataModel: {type: string, enum: [ilp32, lp64]}
    Batch:
      type: object
      required: [id, state, cancelled, tasks, finished, jobs, counts, createdAt]
      properties:
        id: {type: string}
        name: {type: string}
        label: {type: string, maxLength: 200}
        commit: {type: string, maxLength: 200}
        rerunOf: {type: string, description: The batch that this one repeats.}
        baseline: {type: boolean, description: Present if the batch is the baseline.}
        state: {type: string, enum: [running, done]}
        cancelled: {type: boolean}
        tasks: {type: integer}
        finished: {type: integer, description: Tasks with a result.}
        jobs: {type: integer, description: Jobs that have ended.}
        counts:
          type: object
          properties:
            holds: {type: integer}
            violated: {type: integer}
            unknown: {type: integer}
            errors: {type: integer}
            right: {type: integer}
            wrong: {type: integer}
        createdAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
        waitingFor:
          type: array
          items: {type: string}
          description: Of a single batch, the external engines that its tasks need and no worker declares.
    Result:
      type: object
      description: Has either a verdict or an error.
      required: [task, name, detail, warnings, stats, usage, jobs]
      properties:
        task: {type: integer}
        name: {type: string}
        property: {type: string}
        engine: {type: string}
        verdict: {$ref: "#/components/schemas/Verdict"}
        reason: {$ref: "#/components/schemas/Reason"}
        detail: {type: string}
        error:
          type: object
          properties:
            file: {type: string}
            line: {type: integer, description: 0 for the file as a whole.}
            cause: {type: string}
        expected: {$ref: "#/components/schemas/Expected"}
        judgement: {type: string, enum: [right, wrong, unknown]}
        trace: {$ref: "#/components/schemas/Trace"}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        assumptions: {$ref: "#/components/schemas/Strings"}
        notes: {$ref: "#/components/schemas/Strings"}
        weakenings: {type: array, items: {$ref: "#/components/schemas/Weakening"}}
        findings:
          type: array
          items:
            type: object
            properties:
              unit: {type: string}
              patterns: {$ref: "#/components/schemas/Strings"}
              fields: {$ref: "#/components/schemas/Strings"}
              trace: {$ref: "#/components/schemas/Trace"}
        parts:
          type: array
          items: {type: object, properties: {label: {type: string}, stats: {$ref: "#/components/schemas/Stats"}}}
        exports:
          type: array
          items: {type: object, properties: {name: {type: string}, text: {type: string}}}
        stats: {$ref: "#/components/schemas/Stats"}
        steadyCounters: {type: array, description: The names of the stats that are steady costs., items: {type: string}}
        usage: {$ref: "#/components/schemas/Usage"}
        jobs: {type: integer, description: Jobs that ran.}
        elapsedSeconds: {type: number, description: "For a task of several jobs, the wall time from the first one's start to the last one's end."}
        spread: {type: boolean, description: "It split to fill idle slots, so its work depends on what else was running."}
        platforms: {type: array, description: Where they ran., items: {$ref: "#/components/schemas/Platform"}}
        key: {type: string, description: The same for a task's repetitions and for the same task in other batches.}
        tags: {$ref: "#/components/schemas/Tags"}
        repetition: {type: integer, description: Absent for a task that runs once.}
        options: {type: object, description: As in Settings.}
        scenario:
          type: object
          description: As in Settings. Absent if none of these is set.
          properties:
            entries: {$ref: "#/components/schemas/Strings"}
            init: {type: string}
            assumeExternals: {type: boolean}
            failures: {type: boolean}
            failCalls: {$ref: "#/components/schemas/Strings"}
            classPath: {$ref: "#/components/schemas/Strings"}
        tool:
          type: object
          description: What an external verifier gets beside the files. Absent if there is nothing.
          properties:
            arguments: {$ref: "#/components/schemas/Strings"}
            requiredFiles: {$ref: "#/components/schemas/Strings"}
            ownProperty: {type: boolean, description: Whether the task has none of Heddle's properties.}
            propertyFile: {type: string}
            taskOptions: {type: object, additionalProperties: {type: string}}
            identifier: {type: string, description: As withoutFile in Settings.}
            subproperty: {type: string}
        limits:
          type: object
          properties:
            cpuMillis: {type: integer, format: int64}
            memoryBytes: {type: integer, format: int64}
            wallMillis: {type: integer, format: int64}
            confined: {type: boolean, description: It was submitted with `spread` false.}
            runner: {type: string, enum: [warm, fresh]}
        files: {$ref: "#/components/schemas/Strings"}
        external: {type: boolean, description: "The verdict is an external verifier's claim, and its trace has no steps."}
    Warning:
      type: object
      description: A possible race. Violated means confirmed, and holds means refuted. A confirmed one can lack its trace.
      properties:
        id: {type: integer}
        variable: {type: string}
        first: {$ref: "#/components/schemas/Access"}
        second: {$ref: "#/components/schemas/Access"}
        verdict: {$ref: "#/components/schemas/Verdict"}
        reason: {$ref: "#/components/schemas/Reason"}
        detail: {type: string}
        trace: {$ref: "#/components/schemas/Trace"}
    Access:
      type: object
      properties:
        file: {type: string}
        line: {type: integer}
        function: {type: string}
        writes: {type: boolean}
        source: {type: string}
        field: {type: string, description: "For heap memory, what this access calls it, such as a->balance."}
        origin: {$ref: "#/components/schemas/OriginalLine"}
    OriginalLine:
      type: object
      description: The file and line that a line marker gives for a physical line.
      properties:
        file: {type: string}
        line: {type: integer}
    Trace:
      type: object
      description: Programs read fault, events and calls. The texts in violation, values and stack are for people.
      properties:
        violation: {type: string}
        threads: {$ref: "#/components/schemas/Strings"}
        loopStart: {type: integer, description: "For a run that never ends, the index of the first step that repeats."}
        steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
        fault: {$ref: "#/components/schemas/Violation"}
    Step:
      type: object
      properties:
        thread: {type: integer, description: An index into threads.}
        file: {type: string}
        line: {type: integer}
        origin: {$ref: "#/components/schemas/OriginalLine"}
        source: {type: string}
        values: {type: array, items: {type: string}, description: A phrase for each event.}
        stack: {type: array, items: {type: string}, description: A phrase for each call.}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}, description: Absent if there are none.}
        calls:
          type: array
          description: The call stack, innermost first. Absent if it is empty.
          items:
            type: object
            properties:
              function: {type: string}
              file: {type: string}
              line: {type: integer}
              origin: {$ref: "#/components/schemas/OriginalLine"}
        gap:
          type: object
          description: The steps left out after this one, for witnesses.
          properties:
            steps: {type: array, items: {type: object, description: A step.}}
            order: {type: array, items: {type: integer}}
    Event:
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [read, write, update, free, pending, assign, input, call, lock, unlock, wait, wake, signal, start, join,
                 unit, doubt, fail, blocked, repeat, omitted, readsfrom, precedes, fence, tooweak, made, died]
        object: {type: string, description: "The memory, lock or condition variable; of blocked, also a thread."}
        value: {type: string, description: "Of read, write, update, assign and input. Absent if it is not computed."}
        old: {type: string, description: What an update has read.}
        writes: {type: boolean, description: Whether a pending access is a write.}
        variable: {type: string, description: The local variable of an assign.}
        source: {type: string, description: The source text that an input stands for.}
        function: {type: string, description: "The function of a call or a start, or the error function of a fail."}
        hold: {type: string, enum: [exclusive, shared, none, unsure], description: What a lock event gets of its lock.}
        all: {type: boolean, description: Whether a signal is a broadcast.}
        name: {type: string, description: "The thread of a start or a join, or a unit of work."}
        thread: {type: integer, description: The index in threads of the thread that a start starts.}
        begins: {type: boolean, description: Whether a unit of work begins or ends.}
        construct: {type: string, description: The synchronization of a doubt that is not modelled.}
        message: {type: string, description: A fail in words.}
        "on": {type: string, enum: [lock, thread, condition], description: What a blocked thread waits for.}
        steps: {type: integer, format: int64, description: How many steps are omitted.}
        step:
          type: integer
          description: The index of the step whose write a readsfrom sees, unless it sees the initial value, or that a write precedes.
        stale: {type: boolean, description: Whether a newer write was there.}
        operation: {$ref: "#/components/schemas/AtomicOperation"}
        order: {$ref: "#/components/schemas/MemoryOrder"}
        needed: {$ref: "#/components/schemas/MemoryOrder"}
    AtomicOperation: {type: string, enum: [load, store, update, failed_update, fence]}
    MemoryOrder: {type: string, enum: [relaxed, acquire, release, acq_rel, seq_cst]}
    Orders:
      type: object
      required: [order]
      properties:
        order: {$ref: "#/components/schemas/MemoryOrder"}
        onFailure: {$ref: "#/components/schemas/MemoryOrder"}
    Weakening:
      type: object
      required: [position, operation, object, orders, enough, decided]
      properties:
        position:
          type: object
          properties:
            file: {type: string}
            line: {type: integer}
            origin: {type: object, properties: {file: {type: string}, line: {type: integer}}}
        operation: {$ref: "#/components/schemas/AtomicOperation"}
        object: {type: string, description: Empty for a fence.}
        orders: {$ref: "#/components/schemas/Orders"}
        enough: {type: array, description: The weakest orders with which the proof stands., items: {$ref: "#/components/schemas/Orders"}}
        decided: {type: boolean, description: Whether all weaker orders that are not listed have a violation.}
    Violation:
      type: object
      description: Absent from a trace without steps.
      required: [type, at]
      properties:
        type: {type: string, enum: [failure, fault, race, deadlock, lasso, atomicity]}
        at:
          type: array
          description: The events that make the violation, in order.
          items:
            type: object
            properties:
              step: {type: integer, description: An index into steps.}
              event: {type: integer, description: An index into that step's events.}
        kind: {type: string, enum: [dereference, free, leak, misuse, overflow], description: What is wrong with the step of a fault.}
        start: {type: integer, description: The first step of a lasso's loop.}
        passedOver: {type: array, items: {type: integer}, description: The threads that could move during a lasso's loop.}
        pattern: {type: string, description: The atomicity pattern that the accesses match.}
        unit: {type: string, description: The unit of work that a built-in pattern interrupts.}
        objects: {type: array, items: {type: string}, description: The memory on which the pattern matches.}
    Usage:
      type: object
      properties:
        wallSeconds: {type: number}
        cpuSeconds: {type: number}
        solverSeconds: {type: number}
        peakMemoryBytes: {type: integer, format: int64}
        loadSeconds: {type: number, description: The part of cpuSeconds that went into loading the program.}
        compileSeconds: {type: number, description: "What the JVM's compilers used on a warm runner, which cpuSeconds leaves out."}
    Platform:
      type: object
      properties:
        host: {type: string}
        cpu: {type: string}
        cores: {type: integer}
        os: {type: string}
        jvm: {type: string}
        solver: {type: string}
        heddle: {type: string}
        build: {type: string, description: A checksum of the code that ran the job. An external verifier has none.}
        meter: {type: string, enum: [cgroup, proc]}
        runner: {type: string, enum: [warm, fresh]}
    Job:
      type: object
      required: [sequence, task, job, kind, label, detail, stats, usage]
      properties:
        sequence: {type: integer}
        task: {type: integer}
        job: {type: integer, description: Its number within its task.}
        parent: {type: integer, description: The job whose split made it.}
        kind: {type: string}
        label: {type: string}
        worker: {type: string, description: Absent if the job never ran.}
        verdict: {$ref: "#/components/schemas/Verdict"}
        reason: {$ref: "#/components/schemas/Reason"}
        parts: {type: integer, description: Present if the job split.}
        contributed: {type: boolean, description: "Present if the job computed something for the final job of its split, and so has no verdict."}
        detail: {type: string}
        stats: {$ref: "#/components/schemas/Stats"}
        usage: {$ref: "#/components/schemas/Usage"}
        platform: {$ref: "#/components/schemas/Platform"}
        failedAttempts: {type: integer, description: Earlier attempts whose runner or worker died.}
        span: {$ref: "#/components/schemas/Span"}
    Span:
      type: object
      description: When a job held its slot, in seconds since the first job of its task started.
      required: [startSeconds, endSeconds]
      properties:
        startSeconds: {type: number}
        endSeconds: {type: number}
    JmhRun:
      type: object
      required: [id, benchmarks, createdAt]
      properties:
        id: {type: string}
        label: {type: string}
        commit: {type: string}
        benchmarks: {type: integer}
        createdAt: {type: string, format: date-time}
    JmhRunPage:
      type: object
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/JmhRun"}}
        next: {type: string}
    Baselines:
      type: object
      properties:
        batch: {$ref: "#/components/schemas/Batch"}
        jmh: {$ref: "#/components/schemas/JmhRun"}
    HistoryPage:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            description: The usage is the median of the repetitions; task and stats are the first one's.
            properties:
              batch: {$ref: "#/components/schemas/Batch"}
              task: {type: integer}
              runs: {type: integer}
              outcome: {type: string, description: Every outcome that occurs.}
              wrong: {type: boolean}
              runner: {type: string, enum: [warm, fresh]}
              steps:
                type: array
                description: The measures that moved to a new level in this batch.
                items:
                  type: object
                  properties:
                    measure: {$ref: "#/components/schemas/ComparedMeasure"}
                    unit: {type: string}
                    before: {type: number}
                    after: {type: number}
              usage: {$ref: "#/components/schemas/Usage"}
              stats: {$ref: "#/components/schemas/Stats"}
              external: {type: boolean, description: Whether stats are the medians of an external verifier's values.}
        next: {type: string}
    ComparedSide:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        label: {type: string}
        commit: {type: string}
        createdAt: {type: string, format: date-time}
        engine: {type: string, description: Present if only this engine's tasks are compared.}
        engines: {$ref: "#/components/schemas/Strings"}
        counts: {type: object, description: "As a batch's, for the compared results.", additionalProperties: {type: integer}}
    ComparedSubject:
      type: object
      description: A task with the number of its first repetition in each batch, or a benchmark.
      properties:
        title: {type: string}
        baseTask: {type: integer}
        candidateTask: {type: integer}
    ComparedMeasure: {type: string, enum: [cpu, solver, wall, memory, value, score]}
    ComparisonFinding: {type: string, enum: [regression, improvement, changed, inconclusive, same]}
    Comparison:
      type: object
      properties:
        base: {$ref: "#/components/schemas/ComparedSide"}
        candidate: {$ref: "#/components/schemas/ComparedSide"}
        confidence: {type: number}
        minEffect: {type: number}
        conclusion: {type: string, enum: [regression, none, not_judged]}
        regressed: {type: boolean, description: False also if the conclusion is not_judged.}
        reruns: {type: integer, description: The runs of confirming batches that count.}
        missing:
          type: array
          description: What can hide a regression.
          items:
            type: object
            properties:
              cause:
                type: string
                enum: [nothing_in_common, same_run, nothing_finished, cancelled, stalled, only_in_base, new_and_failed, failed,
                  contradiction, fewer_answers, lower_bound, one_run, noise, warm_runner, other_runner, spread, other_method, slower_reruns,
                  other_processor, slow_reference]
              text: {type: string}
              subjects: {type: array, items: {$ref: "#/components/schemas/ComparedSubject"}}
        compared: {type: integer, description: Tasks or benchmarks that both have results for.}
        regressions: {type: integer}
        improvements: {type: integer}
        warnings: {$ref: "#/components/schemas/Strings"}
        onlyInBase: {$ref: "#/components/schemas/Strings"}
        onlyInCandidate: {$ref: "#/components/schemas/Strings"}
        verdicts:
          type: array
          items:
            type: object
            properties:
              subject: {$ref: "#/components/schemas/ComparedSubject"}
              base: {type: string}
              candidate: {type: string}
              finding: {$ref: "#/components/schemas/ComparisonFinding"}
        measures:
          type: array
          items:
            type: object
            description: Geometric means. The ratio is candidate / base, and low and high are its interval.
            properties:
              subject: {$ref: "#/components/schemas/ComparedSubject"}
              measure: {$ref: "#/components/schemas/ComparedMeasure"}
              value: {type: string, description: "If the measure is value, the name of that figure of an external verifier."}
              unit: {type: string}
              base: {type: number}
              candidate: {type: number}
              baseRuns: {type: integer}
              candidateRuns: {type: integer}
              ratio: {type: number}
              low: {type: number}
              high: {type: number}
              finding: {$ref: "#/components/schemas/ComparisonFinding"}
        counters:
          type: array
          items:
            type: object
            properties:
              subject: {$ref: "#/components/schemas/ComparedSubject"}
              counter: {type: string}
              base: {type: integer, format: int64}
              candidate: {type: integer, format: int64}
              finding: {$ref: "#/components/schemas/ComparisonFinding"}
        overall:
          type: array
          items:
            type: object
            description: The geometric mean of the tasks' ratios.
            properties:
              measure: {$ref: "#/components/schemas/ComparedMeasure"}
              tasks: {type: integer}
              ratio: {type: number}
              low: {type: number}
              high: {type: number}
              finding: {$ref: "#/components/schemas/ComparisonFinding"}
    Report:
      type: object
      properties:
        batch: {$ref: "#/components/schemas/Batch"}
        orderSeed: {type: integer, format: int64}
        total: {$ref: "#/components/schemas/Tally"}
        engines: {type: array, items: {$ref: "#/components/schemas/Tally"}}
        platforms: {type: array, items: {$ref: "#/components/schemas/Platform"}}
        papers:
          type: array
          items:
            type: object
            properties:
              id: {type: string}
              title: {type: string}
              source: {type: string}
              notes: {$ref: "#/components/schemas/Strings"}
        tables: {type: array, items: {$ref: "#/components/schemas/Table"}}
        plots: {type: array, items: {$ref: "#/components/schemas/Plot"}}
    Tally:
      type: object
      description: A repeated task counts once.
      properties:
        name: {type: string}
        tasks: {type: integer}
        right: {type: integer}
        wrong: {type: integer, description: Includes one for each question on which two engines contradict each other.}
        solved: {type: integer}
        contradicted: {type: integer}
        unknown: {type: integer}
        unjudged: {type: integer, description: Tasks with a verdict but no expected one.}
        errors: {type: integer}
        score: {type: integer}
        maxScore: {type: integer}
        cpuSeconds: {type: number}
        medianCpuSeconds: {type: number}
    Origin: {type: string, enum: [measured, published]}
    Table:
      type: object
      properties:
        id: {type: string}
        paper: {type: string}
        title: {type: string}
        rowTitle: {type: string}
        columns:
          type: array
          items:
            type: object
            description: A measured column and the published one after it share their id and title.
            properties:
              id: {type: string}
              title: {type: string}
              origin: {$ref: "#/components/schemas/Origin"}
              unit: {type: string, enum: [text, count, seconds, megabytes, ratio]}
        rows:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              reconstructed: {type: boolean}
              cells:
                type: array
                items:
                  type: object
                  properties:
                    text: {type: string}
                    value: {type: number}
                    state: {type: string, enum: [ok, wrong, timeout, memory, unknown, error, not_run, not_given]}
        notes: {$ref: "#/components/schemas/Strings"}
        claim:
          type: object
          description: Whether a paper's table bears out the paper's claim. The sentence is the first of the notes too.
          properties:
            finding: {type: string, enum: [reproduced, not_reproduced, open]}
            sentence: {type: string}
    Axis: {type: object, properties: {title: {type: string}, log: {type: boolean}}}
    Plot:
      type: object
      properties:
        id: {type: string}
        paper: {type: string}
        kind: {type: string, enum: [quantile, scatter, lines]}
        title: {type: string}
        x: {$ref: "#/components/schemas/Axis"}
        "y": {$ref: "#/components/schemas/Axis"}
        series:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              origin: {$ref: "#/components/schemas/Origin"}
              points:
                type: array
                items: {type: object, properties: {x: {type: number}, "y": {type: number}, label: {type: string}, cutShort: {type: boolean}}}
        notes: {$ref: "#/components/schemas/Strings"}
    BatchPage:
      type: object
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Batch"}}
        next: {type: string}
    ResultPage:
      type: object
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Result"}}
        next: {type: string}
    ResultRowPage:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            description: A task with bad input has no verdict.
            required: [task, name, detail, traced, usage, jobs]
            properties:
              task: {type: integer}
              name: {type: string}
              property: {type: string}
              engine: {type: string}
              variant: {type: string, description: "Its tags, and the options that are not the default."}
              repetition: {type: integer}
              verdict: {$ref: "#/components/schemas/Verdict"}
              reason: {$ref: "#/components/schemas/Reason"}
              detail: {type: string, description: The first 200 characters of the result's.}
              expected: {$ref: "#/components/schemas/Expected"}
              judgement: {type: string, enum: [right, wrong, unknown]}
              traced: {type: boolean, description: Whether it has a counterexample with steps.}
              values: {$ref: "#/components/schemas/Stats"}
              usage: {$ref: "#/components/schemas/Usage"}
              jobs: {type: integer}
        next: {type: string}
    EngineList:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              properties: {$ref: "#/components/schemas/Strings"}
              memoryModels: {type: array, description: Those under which its proofs of assertion and race cover every run., items: {type: string}}
              options:
                type: array
                description: Those that it reads.
                items: {type: string, enum: [unroll, firstRace, contextBound, atomic, automaton, export, warning, weaken, fair]}
              solvers:
                type: array
                description: Those that the option solver can name, its default first.
                items: {type: string, enum: [z3, bitwuzla, smtinterpol]}
              ablations:
                type: array
                description: Its variants that each lack one of its ideas.
                items: {type: object, properties: {name: {type: string}, description: {type: string}}}
              parts: {type: array, description: The kinds of the jobs that it splits a task into., items: {type: string}}
              counters:
                type: array
                items:
                  type: object
                  properties:
                    name: {type: string}
                    unit: {type: string, enum: [count, milliseconds, mebibytes]}
                    merge: {type: string, enum: [sum, maximum], description: How the values of a task's jobs give the task's.}
                    steady: {type: boolean, description: Whether one build gives the same value in each run that no limit cuts short.}
                    cost: {type: boolean, description: Whether less is better.}
    TaskInputs:
      type: object
      description: A request that was rejected has empty lists.
      required: [task, name, finished, files, includeDirs, defines, headers, hasLogs]
      properties:
        task: {type: integer}
        name: {type: string}
        finished: {type: boolean, description: Whether it has a result.}
        engine: {type: string}
        files: {$ref: "#/components/schemas/Strings"}
        includeDirs: {$ref: "#/components/schemas/Strings"}
        defines: {$ref: "#/components/schemas/Strings"}
        compilerFlags: {$ref: "#/components/schemas/Strings"}
        fileFlags: {type: object, additionalProperties: {type: array, items: {type: string}}}
        dataModel: {type: string, enum: [ilp32, lp64], description: Absent unless it is a C program.}
        options: {type: object, description: "As in a result, like the next three."}
        limits: {type: object}
        scenario: {type: object}
        tool: {type: object}
        headers: {type: array, description: "For a C program, up to 1,000 headers of its batch's upload.", items: {type: string}}
        hasLogs: {type: boolean}
    Form:
      type: object
      properties:
        directory: {type: string, description: As in a submission.}
        files: {type: array, description: "Names in the upload. Of over 1,000, only the tasks' own files and the headers.", items: {type: string}}
        content:
          type: object
          properties:
            programs: {$ref: "#/components/schemas/Strings"}
            linked: {type: boolean, description: Whether the programs' files form one program.}
            properties: {$ref: "#/components/schemas/Strings"}
            expected: {$ref: "#/components/schemas/Expected"}
            settings: {$ref: "#/components/schemas/Settings"}
    LogPage:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            properties:
              job: {type: integer}
              name: {type: string, description: "output.txt, or files/ and an output file's path."}
              bytes: {type: integer, format: int64, description: The size before it was cut.}
              omittedBytes: {type: integer, format: int64, description: How much of its middle was not kept.}
        next: {type: string}
    Worker:
      type: object
      required: [name, slots, draining, joinedAt, engines, running]
      properties:
        name: {type: string}
        slots: {type: integer, description: "How many jobs it takes at once, which is 0 while it drains."}
        draining: {type: boolean}
        joinedAt: {type: string, format: date-time}
        engines:
          type: array
          description: Its external engines. Every worker has the built-in ones.
          items:
            type: object
            properties:
              engine: {type: string}
              title: {type: string, description: The verifier's name and version.}
        running:
          type: array
          description: A job for each busy slot, the oldest first.
          items:
            type: object
            properties:
              batch: {type: string}
              task: {type: integer}
              job: {type: integer}
              name: {type: string, description: The task's name.}
              engine: {type: string}
              kind: {type: string}
              label: {type: string}
              since: {type: string, format: date-time}
              parent: {type: integer, description: The job whose split made it.}
              span: {$ref: "#/components/schemas/Span"}
    JobPage:
      type: object
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Job"}}
        next: {type: string}
    Problem:
      type: object
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
