package dev.heddle.coordinator.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class UploadRoomTest {
    @Test
    void uploadsShareATenthOfTheHeap() {
        UploadRoom room = new UploadRoom(100 << 20);
        assertThatThrownBy(() -> room.grow(0, 11 << 20)).hasMessageContaining("at most 10 MB");
        room.grow(0, 4 << 20);
        room.grow(4 << 20, 6 << 20);
        assertThatThrownBy(() -> room.grow(0, 5 << 20)).hasMessageContaining("try again");
        room.free(6 << 20);
        room.grow(0, 10 << 20);
    }
}
