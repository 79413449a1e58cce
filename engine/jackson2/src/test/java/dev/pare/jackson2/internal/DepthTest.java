package dev.pare.jackson2.internal;

import static dev.pare.jackson2.internal.Examples.exclude;
import static dev.pare.jackson2.internal.Examples.json;
import static dev.pare.jackson2.internal.Shaping.NOBODY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.pare.internal.write.Writing;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jackson 2 allows 1,000 levels. Under a guard, that many can take more than a thread's usual megabyte of stack. */
class DepthTest {

    private static final Shaping DEFAULT_LIMIT = new Shaping(new ObjectMapper());

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void documentAsDeepAsJacksonAllowsIsWrittenWithTwoMegabytesOfStack(boolean beanPath) throws Exception {
        BeanPathTest.Account account = null;
        for (int i = 0; i < 1000; i++) {
            account = new BeanPathTest.Account(1, "secret", account);
        }
        Object deep = account;
        FutureTask<byte[]> write = new FutureTask<>(
                () -> DEFAULT_LIMIT.bytes(deep, exclude("**.password"), NOBODY, writer -> writer, beanPath));
        new Thread(null, write, "deep", 2 << 20).start();

        assertThat(write.get())
                .asString()
                .isEqualTo(json("{'id':1,'parent':").repeat(1000) + "null" + "}".repeat(1000));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void cycleFailsTheWriteWhicheverRunsOutFirst(boolean beanPath) {
        ShapedMapper shaped = DEFAULT_LIMIT.shaped;
        Writing writing = new Writing(shaped.catalog(), exclude("**.password"), NOBODY);

        assertThatThrownBy(() -> shaped.attach(shaped.mapper().writer(), writing, beanPath)
                        .writeValueAsString(new JacksonFeaturesTest.Loop()))
                .isInstanceOfAny(JsonMappingException.class, StackOverflowError.class);
        assertThat(writing.hasFailed()).isTrue();
    }
}
