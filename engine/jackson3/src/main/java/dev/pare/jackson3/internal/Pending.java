package dev.pare.jackson3.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.core.TokenStreamContext;

/** What leads up to a value, held until it is known whether the value is kept: its name, and what follows that. */
final class Pending {

    private final JsonGenerator out;
    private final List<Action> actions = new ArrayList<>(0);
    private String name = "";
    private @Nullable Object form;

    private record Action(Runnable run, boolean typeId) {}

    Pending(JsonGenerator out) {
        this.out = out;
    }

    /** Holds a name; {@code form} is the string, serializable string or number that it is written from. */
    void name(String name, Object form) {
        this.name = name;
        this.form = form;
    }

    void runOrAdd(Runnable action) {
        if (form == null && actions.isEmpty()) {
            action.run();
        } else {
            actions.add(new Action(action, false));
        }
    }

    void addTypeId(Runnable action) {
        actions.add(new Action(action, true));
    }

    void write() {
        if (form instanceof SerializableString encoded) {
            out.writeName(encoded);
        } else if (form instanceof Long id) {
            out.writePropertyId(id);
        } else if (form != null) {
            out.writeName(name);
        }
        for (int i = 0; i < actions.size(); i++) {
            actions.get(i).run().run();
        }
        drop();
    }

    /** For a value that is replaced: its type would tell something of it. */
    void writeWithoutTypeIds() {
        actions.removeIf(Action::typeId);
        write();
    }

    void drop() {
        form = null;
        actions.clear();
    }

    /** The generator's context as it would be had the name been written; serializers ask it which property they serve. */
    TokenStreamContext context() {
        TokenStreamContext real = out.streamWriteContext();
        String current = name;
        if (form == null) {
            return real;
        }
        return new TokenStreamContext(real) {
            @Override
            public TokenStreamContext getParent() {
                return real.getParent();
            }

            @Override
            public String currentName() {
                return current;
            }

            @Override
            public Object currentValue() {
                return real.currentValue();
            }
        };
    }
}
