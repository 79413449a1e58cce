package dev.pare.internal.beanpath;

import dev.pare.internal.shape.State;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes a map, or an object of a tree, in one state. An entry with anything special about it goes to the guard. */
final class MapWriter extends Writer {

    /** Keys are data, so only so many are remembered, and only short ones. */
    private static final int KEYS = 64;

    private static final int KEY_LENGTH = 64;

    private final Structure.Entries structure;
    private final State state;
    private final Map<String, Site> sites = new ConcurrentHashMap<>();

    MapWriter(Structure.Entries structure, State state) {
        this.structure = structure;
        this.state = state;
    }

    @Override
    public void write(Object value, Pen pen) throws IOException {
        if (!structure.arePlain(pen)) {
            structure.writeAll(value, pen, state);
            return;
        }
        Set<? extends Map.Entry<?, ?>> entries = structure.of(value);
        pen.startObject(value, structure.areCounted() && state.isUnrestricted() ? entries.size() : -1);
        for (Map.Entry<?, ?> entry : entries) {
            if (!(entry.getKey() instanceof String key && writePlain(value, key, entry.getValue(), pen))) {
                structure.writeEntry(entry, pen, state);
            }
        }
        pen.endObject();
    }

    /** Writes an entry or drops it, and returns false if it is for the guard to say which. */
    private boolean writePlain(Object map, String key, @Nullable Object value, Pen pen) throws IOException {
        Site site = sites.get(key);
        site = site != null ? site : site(key);
        if (site.state().isHidden()) {
            return true;
        }
        try {
            Writer direct = value == null || !site.state().omit().isEmpty()
                    ? null
                    : site.route(value.getClass(), pen).writer();
            if (value == null || direct == null) {
                return false;
            }
            pen.key(key);
            direct.write(value, pen);
        } catch (IOException | RuntimeException e) {
            pen.rethrow(e, map, key);
        }
        return true;
    }

    private Site site(String key) {
        State member = state.member(key);
        if (key.length() <= KEY_LENGTH && sites.size() < KEYS && state.shape().reserve(3)) {
            return sites.computeIfAbsent(key, unused -> new Site(member, state.isOpen(), structure::serializerFor));
        }
        return member.recall(this) instanceof Site shared
                ? shared
                : member.remember(
                        this, Site.class, 2, () -> new Site(member, state.isOpen(), structure::serializerFor));
    }
}
