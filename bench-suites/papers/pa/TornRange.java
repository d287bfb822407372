/** Each field has a lock of its own, and width() lets one go before it takes the other. */
public class TornRange {
  private final Object lowLock = new Object();
  private final Object highLock = new Object();
  private int low;
  private int high = 10;

  void shift(int distance) {
    synchronized (lowLock) {
      low += distance;
      synchronized (highLock) {
        high += distance;
      }
    }
  }

  int width() {
    int from;
    synchronized (lowLock) {
      from = low;
    }
    synchronized (highLock) {
      return high - from;
    }
  }

  public static void main(String[] args) {
    TornRange range = new TornRange();
    for (int i = 0; i < 2; i++) {
      new Thread(() -> {
        while (range.width() > 0) {
          range.shift(1);
        }
      }).start();
    }
  }
}
