/** Each field has a lock of its own, and each unit of work takes all that it needs before it lets one go. */
public class TwoPhaseRange {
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
    synchronized (lowLock) {
      int from = low;
      synchronized (highLock) {
        return high - from;
      }
    }
  }

  public static void main(String[] args) {
    TwoPhaseRange range = new TwoPhaseRange();
    for (int i = 0; i < 2; i++) {
      new Thread(() -> {
        while (range.width() > 0) {
          range.shift(1);
        }
      }).start();
    }
  }
}
