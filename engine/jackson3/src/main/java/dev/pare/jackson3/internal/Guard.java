package dev.pare.jackson3.internal;

import dev.pare.Masker;
import dev.pare.Omit;
import dev.pare.internal.beanpath.Writer;
import dev.pare.internal.shape.Rule;
import dev.pare.internal.shape.State;
import dev.pare.internal.write.Cursor;
import dev.pare.internal.write.Holdback;
import dev.pare.internal.write.Holdback.Call;
import dev.pare.internal.write.Omissions;
import dev.pare.internal.write.Token;
import dev.pare.internal.write.Verdict;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.node.ContainerNode;
import tools.jackson.databind.ser.PropertyWriter;

/**
 * The part of the filter that works for any serializer: a generator that reports each token to a {@link Cursor}, and
 * passes on those that are kept. This class holds the structure; {@link GuardBase} reduces the many ways of writing a
 * scalar to one.
 */
final class Guard extends GuardBase implements Guarded {

    final Cursor cursor;

    private final Filter filter;
    private final Pending pending;

    /** What serializers are handed: this guard, or a front for it that has the class that they expect. */
    private final JsonGenerator front;

    private @Nullable Holdback holdback;
    private @Nullable Deque<TypeId> typeIds;

    /** The property that the latest typed value has as its type id. Jackson leaves it out of the prefix. */
    private @Nullable String existingTypeId;

    private static final class TypeId {
        final WritableTypeId id;
        boolean written;

        TypeId(WritableTypeId id) {
            this.id = id;
        }
    }

    /** A step that writes a property. */
    interface PropertyCall {
        void run() throws Exception;
    }

    /** Starts part-way through a document; see {@link Cursor#Cursor}. */
    Guard(Filter filter, JsonGenerator out, SerializationContext context, State state, boolean inArray) {
        super(out, context);
        this.filter = filter;
        this.cursor = new Cursor(filter.writing, state, inArray);
        this.pending = new Pending(out);
        this.front = XmlSupport.isXml(out) ? XmlGuard.inFrontOf(this, out) : this;
    }

    @Override
    public Guard guard() {
        return this;
    }

    @Override
    JsonGenerator front() {
        return front;
    }

    /** Runs a serializer, unless its value is pruned. */
    void serialize(
            TrackedSerializer serializer, Object value, SerializationContext context, @Nullable TypeSerializer ids) {
        boolean finished = false;
        try {
            if (holdback != null) {
                serializeLater(serializer, value, context, ids);
            } else if (!cursor.isSkipping() && enter(serializer, value, context, ids)) {
                if (ids != null || !handOver(serializer, value, context)) {
                    serializer.run(value, front, context, ids);
                }
                cursor.leave();
            }
            finished = true;
        } finally {
            // The cursor no longer knows where it is, even if some serializer catches the exception.
            if (!finished) {
                filter.writing.fail();
            }
        }
    }

    private void serializeLater(
            TrackedSerializer serializer, Object value, SerializationContext context, @Nullable TypeSerializer ids) {
        Runnable converted = filter.writing.lastConversion();
        // Code of the user's is put off whole where it can be: it may change an object only while it hands it back.
        if (serializer.kind != SerializerKind.CUSTOM || !cursor.isWrittenByHand()) {
            Call call = serializer.isUnwrappingSerializer() ? Call.OTHER : Call.VALUE;
            hold(call, () -> {
                converted.run();
                serialize(serializer, value, context, ids);
            });
            return;
        }
        // In such an array there is no telling how many elements this one writes, so it runs now and its calls are
        // held.
        whenWritten(() -> {
            converted.run();
            cursor.enter(value, serializer.traits);
        });
        serializer.run(value, front, context, ids);
        whenWritten(cursor::leave);
    }

    /** Enters a value, or deals with it and returns false if its serializer is not to run. */
    private boolean enter(
            TrackedSerializer serializer, Object value, SerializationContext context, @Nullable TypeSerializer ids) {
        if (!serializer.isUnwrappingSerializer()
                && (cursor.upcoming().isHidden() || isOmitted(serializer, value, context))) {
            skip();
            return false;
        }
        if (serializer.kind == SerializerKind.BEAN
                && !serializer.isUnwrappingSerializer()
                && cursor.upcoming().masker() != null) {
            // Its serializer must not run: it would take the object as written, and refer to it from then on.
            admit(cursor.value(Token.OBJECT, null), null);
            cursor.close();
            return false;
        }
        existingTypeId = Internals.existingTypeId(ids);
        cursor.enter(value, serializer.traits);
        return true;
    }

    /** Has the bean path write the entered value, if it can. */
    private boolean handOver(TrackedSerializer serializer, Object value, SerializationContext context) {
        Token token = serializer.kind == SerializerKind.COLLECTION ? Token.ARRAY : Token.OBJECT;
        GeneratorPen pen = filter.pen(out, context);
        Class<?> type = value.getClass();
        Writer direct = pen.direct(SerializerView.of(serializer, type), type, cursor.peek(token));
        if (direct != null) {
            cursor.handOver();
            pending.write();
            pen.run(direct, value);
        }
        return direct != null;
    }

    private boolean isOmitted(TrackedSerializer serializer, Object value, SerializationContext context) {
        return (cursor.omitsEmpty() && serializer.isEmpty(context, value))
                || (cursor.omit().contains(Omit.UNSET) && Omissions.isUndefined(value));
    }

    /** Drops the upcoming value. */
    void skip() {
        admit(cursor.skip(), null);
    }

    @Override
    boolean isHolding() {
        return holdback != null;
    }

    private JsonGenerator hold(Call call, Runnable action) {
        Holdback holding = Objects.requireNonNull(holdback);
        // Whatever the holdback releases comes back through this guard, and must then pass.
        holdback = null;
        holdback = holding.add(call, action) ? holding : null;
        return this;
    }

    void hold(Call call, Object bean, PropertyWriter property, PropertyCall action, SerializationContext context) {
        hold(call, () -> {
            try {
                action.run();
            } catch (Exception e) {
                throw DatabindException.wrapWithPath(
                        context, e, new JacksonException.Reference(bean, property.getName()));
            }
        });
    }

    /** Does something at this point of the output, unless that is inside a pruned value. */
    private void whenWritten(Runnable action) {
        if (holdback != null) {
            hold(Call.OTHER, () -> whenWritten(action));
        } else if (!cursor.isSkipping()) {
            action.run();
        }
    }

    @Override
    JsonGenerator aside(Runnable action) {
        whenWritten(() -> pending.runOrAdd(action));
        return this;
    }

    @Override
    JsonGenerator name(String name, Object form) {
        if (holdback != null) {
            return hold(Call.OTHER, () -> name(name, form));
        }
        String shown = cursor.name(name);
        if (!cursor.isSkipping()) {
            pending.name(shown, shown.equals(name) ? form : shown);
        }
        return this;
    }

    @Override
    JsonGenerator scalar(Token token, Consumer<JsonGenerator> write) {
        if (holdback != null) {
            return hold(Call.VALUE, () -> scalar(token, write));
        }
        if (admit(cursor.value(token, null), write)) {
            write.accept(out);
        }
        return this;
    }

    /** Acts on a verdict, and says whether the value itself is to be written. */
    private boolean admit(Verdict verdict, @Nullable Consumer<JsonGenerator> scalar) {
        if (verdict == Verdict.WRITE) {
            pending.write();
        } else if (verdict == Verdict.DROP) {
            pending.drop();
        } else {
            pending.writeWithoutTypeIds();
            out.writeString(verdict == Verdict.NULL ? null : mask(scalar));
        }
        return verdict == Verdict.WRITE;
    }

    private String mask(@Nullable Consumer<JsonGenerator> scalar) {
        Masker masker = cursor.masker();
        String text = masker == Rule.FULL_MASK || scalar == null ? null : RawValues.textOf(scalar);
        String masked;
        try {
            masked = text == null ? Rule.MASK : masker.mask(text);
        } catch (RuntimeException e) {
            filter.writing.fail();
            throw e;
        }
        if (masked == null) {
            throw filter.writing.failure(masker.getClass().getName() + " returned null. Return the text to write.");
        }
        return masked;
    }

    @Override
    JsonGenerator start(boolean array, @Nullable Object source, int size) {
        if (holdback != null) {
            return hold(Call.OPENS, () -> start(array, source, size));
        }
        if (admit(cursor.value(opening(array, source, size), source), null)) {
            // Binary formats write the size, and it is wrong once anything is pruned.
            boolean sized = size >= 0 && cursor.container().isUnrestricted();
            if (array) {
                Object unused = sized ? out.writeStartArray(source, size) : out.writeStartArray(source);
            } else {
                Object unused = sized ? out.writeStartObject(source, size) : out.writeStartObject(source);
            }
            holdBackIfNeeded();
        }
        return this;
    }

    private static Token opening(boolean array, @Nullable Object source, int size) {
        boolean empty = size == 0 || (source instanceof ContainerNode<?> node && node.isEmpty());
        return array ? (empty ? Token.EMPTY_ARRAY : Token.ARRAY) : (empty ? Token.EMPTY_OBJECT : Token.OBJECT);
    }

    private void holdBackIfNeeded() {
        if (cursor.lookBehind() > 0) {
            holdback = new Holdback(cursor);
        }
    }

    @Override
    JsonGenerator end(boolean array) {
        if (holdback != null) {
            return hold(Call.CLOSES, () -> end(array));
        }
        if (cursor.close()) {
            Object unused = array ? out.writeEndArray() : out.writeEndObject();
        }
        return this;
    }

    /** The real generator writes type ids and their wrappers, so the cursor never sees them and they always stay. */
    @Override
    public WritableTypeId writeTypePrefix(WritableTypeId id) {
        boolean opens = id.valueShape.isStructStart();
        if (holdback != null) {
            hold(opens ? Call.OPENS : Call.OTHER, () -> writeTypePrefix(id));
            return id;
        }
        TypeId open = new TypeId(id);
        typeIds = typeIds == null ? new ArrayDeque<>() : typeIds;
        typeIds.push(open);
        if (!cursor.isSkipping()) {
            pending.addTypeId(() -> {
                out.writeTypePrefix(id);
                open.written = true;
            });
        }
        if (opens
                && admit(cursor.value(opening(id.valueShape == JsonToken.START_ARRAY, null, -1), id.forValue), null)) {
            if (id.include == WritableTypeId.Inclusion.PAYLOAD_PROPERTY && existingTypeId != null) {
                cursor.typeId(existingTypeId);
            }
            holdBackIfNeeded();
        }
        return id;
    }

    @Override
    public WritableTypeId writeTypeSuffix(WritableTypeId id) {
        boolean closes = id.valueShape.isStructStart();
        if (holdback != null) {
            hold(closes ? Call.CLOSES : Call.OTHER, () -> writeTypeSuffix(id));
            return id;
        }
        // For a null id, Jackson opens the value without a prefix, and still ends it with a suffix.
        TypeId open = typeIds != null && !typeIds.isEmpty() && typeIds.peek().id == id ? typeIds.pop() : null;
        if (closes ? cursor.close() : open != null && open.written) {
            out.writeTypeSuffix(id);
        }
        return id;
    }

    @Override
    JsonGenerator rawValue(String json, Consumer<JsonGenerator> write) {
        if (holdback != null) {
            return hold(Call.VALUE, () -> rawValue(json, write));
        }
        State state = cursor.peek(Token.SCALAR);
        if (cursor.isSkipping() || state.isUnrestricted() || state.isHidden()) {
            return scalar(Token.SCALAR, write);
        }
        if (state.masker() == Rule.FULL_MASK) {
            return scalar(json.strip().equals("null") ? Token.NULL : Token.SCALAR, write);
        }
        RawValues.copy(json, this, filter.writing);
        return this;
    }

    @Override
    JsonGenerator raw(String text) {
        whenWritten(() -> {
            if (!text.isBlank()) {
                requireUnrestricted("writeRaw()");
            }
            pending.runOrAdd(() -> out.writeRaw(text));
        });
        return this;
    }

    /** Fails unless a serializer may write here in a way that the guard cannot follow. */
    void requireUnrestricted(String way) {
        if (holdback != null || cursor.isSkipping() || !cursor.allowsAnything()) {
            throw filter.writing.failure(
                    "A serializer uses " + way + " at "
                            + streamWriteContext().pathAsPointer()
                            + ", where a rule applies, and such output cannot be pruned. Write whole values, as with writeRawValue().");
        }
        pending.write();
    }

    @Override
    public void assignCurrentValue(@Nullable Object value) {
        whenWritten(() -> {
            if (value != null) {
                cursor.standsFor(value);
            }
            out.assignCurrentValue(value);
        });
    }

    @Override
    public TokenStreamContext streamWriteContext() {
        return pending.context();
    }
}
