package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.coordinator.web.FormContent;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.task.PlannedTask;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What the page needs to fill its form from a stored batch, or from one of its tasks. */
final class FormRoute {
    private static final int MAX_TASKS = 1_000;
    private static final int MAX_FILES = 1_000;

    /** The files have their names in the upload, and the content's are looked up from the directory. */
    record Reply(String directory, List<String> files, FormContent content) {}

    private final InputReader inputs;

    FormRoute(Database database) {
        this.inputs = new InputReader(database);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("getForm")
                .addHandler(context -> Replies.json(
                        context, 200, () -> reply(context.pathParam("id"), new QueryValues(context).whole("task"))));
    }

    private Reply reply(String batch, Optional<Long> task) {
        String directory =
                inputs.directory(batch).orElseThrow(() -> new Problem.Raised(404, "there is no batch " + batch));
        List<PlannedTask> tasks = task.isPresent()
                ? List.of(inputs.definition(batch, task.get())
                        .orElseThrow(() -> new Problem.Raised(404, "the batch has no task " + task.get())))
                : allTasks(batch);
        NavigableSet<String> files = new TreeSet<>(inputs.fileNames(batch));
        Set<String> needed = new TreeSet<>();
        SourceFiles stored = new SourceFiles() {
            @Override
            public Optional<byte[]> read(String path) {
                String name = Upload.nameOf(directory, path);
                Optional<byte[]> file = inputs.file(batch, name);
                file.ifPresent(found -> needed.add(name));
                return file;
            }

            @Override
            public List<String> list(String folder) {
                return Upload.list(files, Upload.nameOf(directory, folder));
            }
        };
        FormContent content = FormContent.of(tasks, stored)
                .orElseThrow(
                        () -> new Problem.Raised(
                                409,
                                task.isPresent()
                                        ? "this task has a property or a setting that the form lacks; submit it with 'heddle run'"
                                        : "the form cannot make all of this batch's tasks at once; open one of them, and edit that"));

        if (files.size() > MAX_FILES) {
            inputs.headers(batch, MAX_FILES).forEach(header -> needed.add(Upload.nameOf(directory, header)));
            files.retainAll(needed);
        }
        return new Reply(directory, List.copyOf(files), content);
    }

    private List<PlannedTask> allTasks(String batch) {
        Page<InputReader.Definition> page = inputs.definitions(batch, 0, MAX_TASKS);
        if (page.next() != null) {
            throw new Problem.Raised(
                    409, "the form takes a batch of up to " + MAX_TASKS + " tasks; open one of them, and edit that");
        }
        return page.items().stream().map(InputReader.Definition::definition).toList();
    }
}
