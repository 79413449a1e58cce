package dev.pare.spring.internal.mvc;

import dev.pare.PareException;
import dev.pare.internal.shape.Layers;
import dev.pare.internal.write.Writing;
import dev.pare.jackson3.internal.ShapedMapper;
import dev.pare.spring.internal.layers.BodyType;
import dev.pare.spring.internal.mapper.Mappers;
import java.io.OutputStream;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.web.util.DisconnectedClientHelper;

/** Decides what becomes of each body that reaches a converter: it is shaped, passed as it is, or refused. */
public final class BodyWriter {

    private final Exchanges exchanges;
    private final Mappers mappers;
    private final ForeignBodies foreign;

    public BodyWriter(Exchanges exchanges, Mappers mappers, ForeignBodies foreign) {
        this.exchanges = exchanges;
        this.mappers = mappers;
        this.foreign = foreign;
    }

    void write(GuardedConverters.Write call) throws Throwable {
        HttpOutputMessage output = call.argument(HttpOutputMessage.class).orElseThrow();
        Exchange exchange = exchanges.of(output);
        if (exchange == null) {
            call.proceed(call.body(), output);
            return;
        }
        if (exchange.isBroken()) {
            throw new PareException("An earlier part of this response could not be written, so no more of it is.");
        }
        try {
            write(call, output, exchange);
        } catch (Throwable e) {
            if (!DisconnectedClientHelper.isClientDisconnectedException(e)) {
                exchange.fail();
            }
            throw e;
        }
    }

    private void write(GuardedConverters.Write call, HttpOutputMessage output, Exchange exchange) throws Throwable {
        Object body = call.body();
        Exchange.Plan plan = exchange.take(body);
        Class<?> converterType = call.converter().getClass();
        if (!(call.converter() instanceof AbstractJacksonHttpMessageConverter<?> jackson)
                || BodyType.isOpaque(body.getClass())) {
            foreign.requireUntouched(plan, plan.returned(), converterType, exchange.endpoint);
            if (body != plan.returned()) {
                foreign.requireUntouched(plan, body, converterType, exchange.endpoint);
            }
            call.proceed(body, output);
            return;
        }
        boolean writesItself = JacksonTwin.writesItself(converterType);
        if (writesItself
                && plan.layers().equals(Layers.NONE)
                && foreign.touching(Layers.NONE, body).isEmpty()) {
            call.proceed(body, output);
            return;
        }
        ShapedMapper mapper = mappers.shaped(JacksonTwin.mapperFor(
                jackson, body.getClass(), output.getHeaders().getContentType()));
        Writing writing = new Writing(mapper.catalog(), plan.layers(), plan.caller());
        if (plan.returned() != null && plan.returned() != body) {
            writing.startingAt(plan.returned());
        }
        GatedMessage gated = new GatedMessage(output.getHeaders(), writing.gate(output.getBody()));
        ResolvableType type = call.argument(ResolvableType.class).orElse(ResolvableType.NONE);
        if (writesItself) {
            call.proceed(mapper.selfWriting(body, type.resolve() == null ? null : type.getType(), writing), gated);
        } else {
            @SuppressWarnings("unchecked")
            Map<String, Object> hints = call.argument(Map.class).orElse(null);
            new JacksonTwin(jackson, mapper, writing).writeShaped(body, type, gated, hints);
        }
        // Throws if the converter has swallowed a failure.
        writing.finish();
        gated.body().flush();
    }

    private record GatedMessage(HttpHeaders headers, OutputStream body) implements HttpOutputMessage {

        @Override
        public HttpHeaders getHeaders() {
            return headers;
        }

        @Override
        public OutputStream getBody() {
            return body;
        }
    }
}
