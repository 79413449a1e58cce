package dev.pare.spring.flux;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.pare.ExportEnvelope;
import dev.pare.ExportMasked;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** What the handlers of these tests return. */
final class Shop {

    static final User ANN = new User("Ann", "hunter2");
    static final Order ORDER = new Order(7, ANN);

    /** {@link #ORDER} without {@code user.password}. */
    static final String SHAPED = "{'id':7,'user':{'name':'Ann'}}";

    static final String WHOLE = "{'id':7,'user':{'name':'Ann','password':'hunter2'}}";

    private Shop() {}

    public record User(String name, String password) {}

    public record Order(long id, User user) {}

    public record Card(
            String holder,
            @ExportMasked(unlessRoles = "ADMIN") String number) {}

    public record Reply<T>(String code, @ExportEnvelope T data) {}

    /** Not an envelope. */
    public record Wrapper(String code, Object data) {}

    @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
    public static final class Shared {
        public String name = "once";
        public String password = "hunter2";
    }

    public record Faulty(User user, String fault) {
        @Override
        public String fault() {
            if (fault != null) {
                throw new IllegalStateException(fault);
            }
            return null;
        }
    }

    @JsonSerialize(using = HandsBack.class)
    @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = FluxJackson2Test.HandsBack.class)
    public record Custom(Object content) {}

    public static final class HandsBack extends ValueSerializer<Custom> {
        @Override
        public void serialize(Custom value, JsonGenerator out, SerializationContext context) {
            out.writeStartObject().writePOJOProperty("content", value.content()).writeEndObject();
        }
    }
}
