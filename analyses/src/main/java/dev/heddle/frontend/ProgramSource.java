package dev.heddle.frontend;

import dev.heddle.model.DataModel;
import java.util.List;
import java.util.Objects;

/**
 * How to build one program from {@link SourceFiles}.
 *
 * @param files the translation units
 * @param includeDirs as given to {@code -I}
 * @param defines as given to {@code -D}: {@code NAME} or {@code NAME=VALUE}
 */
public record ProgramSource(
        List<String> files,
        List<String> includeDirs,
        List<String> defines,
        DataModel dataModel,
        Scenario scenario,
        ToolInput tool,
        Compilation compilation) {
    public ProgramSource {
        files = List.copyOf(files);
        includeDirs = List.copyOf(includeDirs);
        defines = List.copyOf(defines);
        // Stored tasks have no field for what they leave as usual.
        scenario = Objects.requireNonNullElse(scenario, Scenario.NONE);
        tool = Objects.requireNonNullElse(tool, ToolInput.NONE);
        compilation = Objects.requireNonNullElse(compilation, Compilation.NONE);
    }

    public ProgramSource(
            List<String> files,
            List<String> includeDirs,
            List<String> defines,
            DataModel dataModel,
            Scenario scenario) {
        this(files, includeDirs, defines, dataModel, scenario, ToolInput.NONE, Compilation.NONE);
    }

    public ProgramSource(List<String> files, List<String> includeDirs, List<String> defines, DataModel dataModel) {
        this(files, includeDirs, defines, dataModel, Scenario.NONE);
    }
}
