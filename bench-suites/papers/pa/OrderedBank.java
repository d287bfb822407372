import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Any number of accounts from one allocation site. A transfer holds the monitors of both of its accounts. */
public class OrderedBank {
  static class Account {
    private int balance = 100;
    private int transfers;

    synchronized void deposit(int amount) { balance += amount; }

    void transfer(Account to, int amount) {
      synchronized (this) {
        synchronized (to) {
          balance -= amount;
          transfers++;
          to.balance += amount;
        }
      }
    }
  }

  public static void main(String[] args) {
    Account[] accounts = new Account[8];
    for (int i = 0; i < accounts.length; i++) {
      accounts[i] = new Account();
    }
    ExecutorService tellers = Executors.newFixedThreadPool(4);
    for (int i = 0; i + 1 < accounts.length; i++) {
      Account from = accounts[i];
      Account to = accounts[i + 1];
      tellers.execute(() -> {
        from.deposit(5);
        from.transfer(to, 10);
      });
    }
    tellers.shutdown();
  }
}
