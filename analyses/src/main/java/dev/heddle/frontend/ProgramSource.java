package dev.heddle.frontend;

import dev.heddle.model.DataModel;
import java.util.List;

/**
 * How to build one program from {@link SourceFiles}.
 *
 * @param files the translation units
 * @param includeDirs as given to {@code -I}
 * @param defines as given to {@code -D}: {@code NAME} or {@code NAME=VALUE}
 */
public record ProgramSource(List<String> files, List<String> includeDirs, List<String> defines, DataModel dataModel) {
    public ProgramSource {
        files = List.copyOf(files);
        includeDirs = List.copyOf(includeDirs);
        defines = List.copyOf(defines);
    }
}
