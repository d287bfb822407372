package dev.heddle.model.skeleton;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A value of one routine, followed by fields that never change. Equal references are the same object until the root is
 * {@link Operation.Redefine redefined}.
 *
 * @param root parameters are numbered from 0, other values after them
 */
public record Reference(int root, List<String> fields) {
    public Reference then(List<String> more) {
        return new Reference(root, Stream.concat(fields.stream(), more.stream()).toList());
    }

    /** The fields that lead from {@code start} to this reference, if any do. */
    public Optional<List<String>> after(Reference start) {
        int length = start.fields.size();
        return root == start.root
                        && length <= fields.size()
                        && fields.subList(0, length).equals(start.fields)
                ? Optional.of(fields.subList(length, fields.size()))
                : Optional.empty();
    }
}
