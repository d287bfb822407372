package dev.heddle.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends StoreContract {
    @TempDir
    Path folder;

    @Override
    StoreAddress emptyStore() {
        return new StoreAddress.Folder(folder.resolve("store" + System.nanoTime()));
    }

    @Test
    void eachDeletionShrinksTheFolder() {
        File folder = ((StoreAddress.Folder) address).path().toFile();
        LongSupplier size =
                () -> Arrays.stream(folder.listFiles()).mapToLong(File::length).sum();
        for (int round = 0; round < 2; round++) {
            String batch = batchOf(5_000).id();
            writer.apply(List.of(new Change.Finished(batch, true)));
            assertThat(size.getAsLong()).isGreaterThan(3_000_000);
            new BatchRemover(database).delete(batch);
            assertThat(size.getAsLong()).isLessThan(300_000);
        }
    }
}
