/** The report takes no lock, which is fine: every worker has been joined by then. */
public class Tally {
  private int count;
  private long sum;

  synchronized void add(int value) {
    count++;
    sum += value;
  }

  String report() { return count == 0 ? "nothing" : "mean " + sum / count; }

  public static void main(String[] args) throws InterruptedException {
    Tally tally = new Tally();
    Thread[] workers = new Thread[4];
    for (int i = 0; i < workers.length; i++) {
      int value = i;
      workers[i] = new Thread(() -> tally.add(value));
      workers[i].start();
    }
    for (Thread worker : workers) {
      worker.join();
    }
    System.out.println(tally.report());
  }
}
