package dev.heddle.coordinator.store;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends StoreContract {
    @TempDir
    Path folder;

    @Override
    StoreAddress emptyStore() {
        return new StoreAddress.Folder(folder);
    }
}
