package shop;

import com.fasterxml.jackson.annotation.JsonView;
import dev.pare.ExportEnvelope;
import dev.pare.ExportMasked;
import java.util.List;

/** What the shop returns. */
public final class Model {

    public static final User ANN = new User("Ann", "hunter2", "4111");
    public static final Order ORDER = new Order(7, ANN, List.of(new Item("A", 3)));

    /** {@link #ORDER} as everyone but an administrator gets it. */
    public static final String SHAPED = "{'id':7,'user':{'name':'Ann','card':'**********'},'items':[{'sku':'A'}]}";

    private Model() {}

    public record User(
            String name,
            String password,
            @ExportMasked(unlessRoles = "ADMIN") String card) {}

    public record Item(String sku, int cost) {}

    public record Order(long id, User user, List<Item> items) {}

    public record Reply<T>(String code, @ExportEnvelope T data) {}

    public interface Brief {}

    public record Viewed(
            @JsonView(Brief.class) String name,
            @JsonView(Brief.class) String password,
            @JsonView(Void.class) String remark) {}

    /** Says which Jackson writes it: only the annotations of {@code com.fasterxml.jackson.annotation} are common to both. */
    public static final class Probe {
        public int getJackson() {
            return StackWalker.getInstance()
                            .walk(frames -> frames.anyMatch(
                                    frame -> frame.getClassName().startsWith("tools.jackson.")))
                    ? 3
                    : 2;
        }
    }

    /** Fails when all of its orders have been written. */
    public record Faulty(List<Order> orders, String last) {
        @Override
        public String last() {
            throw new IllegalStateException(last);
        }
    }
}
