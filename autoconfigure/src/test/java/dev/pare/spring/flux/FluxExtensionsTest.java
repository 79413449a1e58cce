package dev.pare.spring.flux;

import static dev.pare.spring.flux.FluxApp.EVENTS;
import static dev.pare.spring.flux.FluxApp.assertDropped;
import static dev.pare.spring.flux.FluxApp.assertRefused;
import static dev.pare.spring.flux.FluxApp.start;
import static dev.pare.spring.flux.FluxApp.text;
import static dev.pare.spring.flux.Shop.ANN;
import static dev.pare.spring.flux.Shop.ORDER;
import static dev.pare.spring.flux.Shop.SHAPED;
import static dev.pare.spring.flux.Shop.WHOLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pare.ExportHidden;
import dev.pare.ExportProfile;
import dev.pare.spring.TestApp;
import dev.pare.spring.flux.Shop.Order;
import dev.pare.spring.flux.Shop.Wrapper;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.cbor.JacksonCborEncoder;
import org.springframework.http.codec.json.GsonEncoder;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.http.codec.xml.JacksonXmlEncoder;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MimeType;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.accept.HeaderContentTypeResolver;
import org.springframework.web.reactive.config.ViewResolverRegistry;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.result.method.annotation.ResponseBodyResultHandler;
import org.springframework.web.reactive.result.view.HttpMessageWriterView;
import org.springframework.web.reactive.result.view.Rendering;
import org.springframework.web.reactive.result.view.View;
import org.springframework.web.reactive.result.view.ViewResolver;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.cbor.CBORMapper;

/** An application's own mapper, codecs, result handlers, filters and views. */
class FluxExtensionsTest {

    private static TestApp app;

    public record Secretive(String cardNumber, @ExportHidden String pin) {}

    public record Harmless(int count) {}

    public static final class Computed {
        public Object getUser() {
            return ANN;
        }
    }

    @jakarta.xml.bind.annotation.XmlRootElement
    public static final class Bound {
        public String password = "hunter2";
    }

    public record Exempt(String password) {}

    @RestController
    static class Orders {
        @GetMapping("/order")
        @ExportProfile(exclude = "user.password")
        Mono<Order> order() {
            return Mono.just(ORDER);
        }

        @GetMapping("/plain")
        @ExportProfile(exclude = "user.password")
        Order plain() {
            return ORDER;
        }

        @GetMapping("/future")
        @ExportProfile(exclude = "user.password")
        CompletableFuture<Order> future() {
            return order().toFuture();
        }

        @GetMapping("/list")
        @ExportProfile(exclude = "user.password")
        List<Order> list() {
            return List.of(ORDER);
        }

        @GetMapping("/flux")
        @ExportProfile(exclude = "user.password")
        Flux<Order> flux() {
            return Flux.range(0, 2).map(i -> new Order(7, ANN));
        }

        @GetMapping("/entity")
        @ExportProfile(exclude = "user.password")
        ResponseEntity<Flux<Order>> entity() {
            return ResponseEntity.ok(flux());
        }

        @GetMapping("/empty")
        @ExportProfile(include = "id")
        Mono<Order> empty() {
            return Mono.empty();
        }

        @GetMapping("/open")
        Order open() {
            return ORDER;
        }

        @GetMapping("/secretive")
        Secretive secretive() {
            return new Secretive("4111", "hunter2");
        }

        @GetMapping("/computed")
        @ExportProfile(exclude = "user.password")
        Computed computed() {
            return new Computed();
        }

        @GetMapping("/response")
        @ExportProfile(include = "id")
        Mono<ServerResponse> response() {
            return ServerResponse.ok().body(flux(), Order.class);
        }

        @GetMapping("/bound")
        @ExportProfile(exclude = "password")
        Bound bound() {
            return new Bound();
        }

        @GetMapping("/late")
        Flux<Object> late() {
            return Flux.just(new Harmless(1), new Harmless(2), secretive());
        }

        @GetMapping("/exempt")
        @ExportProfile(exclude = "password")
        Flux<Exempt> exempt() {
            return Flux.just(new Exempt("public"));
        }

        @GetMapping("/all")
        Flux<Order> all() {
            return Flux.just(ORDER);
        }

        @GetMapping("/thrown")
        @ExportProfile(exclude = "user.password")
        Order thrown() {
            throw new UnsupportedOperationException();
        }

        @GetMapping("/mine")
        @ExportProfile(when = "returnObject.id == 7", include = "user.name")
        @ExportProfile(include = "id")
        Mono<Order> mine() {
            return order();
        }
    }

    @Controller
    static class Pages {
        @GetMapping("/view/returned")
        Mono<Rendering> returned(@RequestParam boolean secret) {
            return Mono.just(Rendering.view("resolved")
                    .modelAttribute("it", secret ? new Secretive("4111", "hunter2") : new Harmless(1))
                    .build());
        }

        @GetMapping("/view/instance")
        Mono<View> instance(@RequestParam boolean secret, Model model) {
            model.addAttribute("it", secret ? new Secretive("4111", "hunter2") : new Harmless(1));
            return Mono.just(jsonView());
        }

        @GetMapping("/view/default")
        String byDefault(@RequestParam boolean secret, Model model) {
            model.addAttribute("it", secret ? new Secretive("4111", "hunter2") : new Harmless(1));
            return "unknown";
        }
    }

    private static View jsonView() {
        HttpMessageWriterView view = new HttpMessageWriterView(new JacksonJsonEncoder());
        view.setModelKeys(Set.of("it"));
        return view;
    }

    /** With writers of its own, it does to the body what the header {@code X-Wrap} says. */
    static final class Wrapping extends ResponseBodyResultHandler {

        Wrapping() {
            super(ServerCodecConfigurer.create().getWriters(), new HeaderContentTypeResolver());
            setOrder(-1);
        }

        Publisher<Object> signature() {
            return Mono.empty();
        }

        @Override
        public boolean supports(HandlerResult result) {
            return result.getHandler() instanceof HandlerMethod method && method.getBeanType() == Orders.class;
        }

        @Override
        public Mono<Void> handleResult(ServerWebExchange exchange, HandlerResult result) {
            Object value = result.getReturnValue() instanceof ResponseEntity<?> entity
                    ? entity.getBody()
                    : result.getReturnValue();
            ReactiveAdapter adapter = getAdapterRegistry().getAdapter(null, value);
            Publisher<Object> items = adapter == null ? Mono.just(value) : adapter.toPublisher(value);
            ServerHttpResponse response = exchange.getResponse();
            JsonMapper mapper = JsonMapper.shared();
            Publisher<?> body;
            switch (exchange.getRequest().getHeaders().getFirst("X-Wrap")) {
                case "each" ->
                    body = items instanceof Mono<Object> one
                            ? one.map(item -> new Wrapper("OK", item)).defaultIfEmpty(new Wrapper("NONE", null))
                            : Flux.from(items).map(item -> new Wrapper("OK", item));
                case "all" -> body = Flux.from(items).collectList().map(all -> new Wrapper("OK", all));
                case "ahead" ->
                    body = Flux.from(items)
                            .collectList()
                            .flatMapIterable(all -> all)
                            .map(item -> new Wrapper("OK", item));
                case "windows" -> body = Flux.from(items).buffer(2, 1).map(window -> new Wrapper("OK", window));
                case "copy" ->
                    body = Mono.from(items).map(item -> new Wrapper("OK", mapper.convertValue(item, Map.class)));
                case "text" -> body = Mono.from(items).map(mapper::writeValueAsString);
                case "response" ->
                    body = Mono.from(items).flatMapMany(item -> (Flux<?>)
                            ((org.springframework.web.reactive.function.server.EntityResponse<?>) item).entity());
                case "bytes" -> {
                    return response.writeWith(Flux.from(items)
                            .map(item -> response.bufferFactory().wrap(mapper.writeValueAsBytes(item))));
                }
                case "flushed" -> {
                    return response.writeAndFlushWith(Flux.from(items)
                            .map(item -> Mono.just(response.bufferFactory().wrap(mapper.writeValueAsBytes(item)))));
                }
                default -> body = items;
            }
            return writeBody(
                    body, new MethodParameter(ReflectionUtils.findMethod(Wrapping.class, "signature"), -1), exchange);
        }
    }

    /** Holds a result handler that is no bean, and uses it if the request asks. */
    static final class Choosing implements HandlerResultHandler, Ordered {

        private final HandlerResultHandler wrapping = new Wrapping();
        private final HandlerResultHandler usual;

        Choosing(HandlerResultHandler usual) {
            this.usual = usual;
        }

        @Override
        public boolean supports(HandlerResult result) {
            return wrapping.supports(result);
        }

        @Override
        public Mono<Void> handleResult(ServerWebExchange exchange, HandlerResult result) {
            return (exchange.getRequest().getHeaders().containsHeader("X-Wrap") ? wrapping : usual)
                    .handleResult(exchange, result);
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Own implements WebFluxConfigurer {

        private static final JsonMapper SNAKE = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();

        @Bean
        JsonMapper mapper() {
            return SNAKE;
        }

        @Bean
        Choosing choosing(ResponseBodyResultHandler usual) {
            return new Choosing(usual);
        }

        @Bean
        @org.springframework.core.annotation.Order(-2)
        WebExceptionHandler conflicts(ServerCodecConfigurer codecs) {
            return (exchange, failure) -> failure instanceof UnsupportedOperationException
                    ? write(ORDER, exchange, codecs)
                    : Mono.error(failure);
        }

        @Bean
        WebFilter filter(ServerCodecConfigurer codecs) {
            return (exchange, chain) -> switch (Objects.requireNonNullElse(
                    exchange.getRequest().getHeaders().getFirst("X-Filter"), "")) {
                case "answers" -> write(new Shop.Card("Ann", "4111"), exchange, codecs);
                case "answers-detached" ->
                    Mono.fromFuture(write(ORDER, exchange, codecs).toFuture());
                case "detaches" -> Mono.fromFuture(chain.filter(exchange).toFuture());
                default -> chain.filter(exchange);
            };
        }

        private static Mono<Void> write(Object body, ServerWebExchange exchange, ServerCodecConfigurer codecs) {
            return ServerResponse.status(409)
                    .contentType(MediaType.APPLICATION_JSON)
                    .bodyValue(body)
                    .flatMap(response -> response.writeTo(exchange, new ServerResponse.Context() {
                        @Override
                        public List<HttpMessageWriter<?>> messageWriters() {
                            return codecs.getWriters();
                        }

                        @Override
                        public List<ViewResolver> viewResolvers() {
                            return List.of();
                        }
                    }));
        }

        @Override
        public void configureViewResolvers(ViewResolverRegistry registry) {
            registry.viewResolver((name, locale) -> name.equals("resolved")
                    ? Mono.just(jsonView())
                    : Mono.just((model, type, exchange) -> Mono.empty()));
            registry.defaultViews(jsonView());
        }

        @Override
        public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
            codecs.defaultCodecs().jacksonCborEncoder(new JacksonCborEncoder() {
                @Override
                public Flux<DataBuffer> encode(
                        Publisher<?> input,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mimeType,
                        Map<String, Object> hints) {
                    return Flux.from(input).map(value -> encodeValue(value, buffers, type, mimeType, hints));
                }
            });
            codecs.defaultCodecs().jacksonXmlEncoder(new JacksonXmlEncoder() {
                @Override
                public Flux<DataBuffer> encode(
                        Publisher<?> input,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mimeType,
                        Map<String, Object> hints) {
                    return Flux.from(input).map(value -> encodeValue(value, buffers, type, mimeType, hints));
                }
            });
            codecs.customCodecs().register(new JacksonJsonEncoder(SNAKE));
            codecs.customCodecs().register(new org.springframework.http.codec.xml.Jaxb2XmlEncoder());
            codecs.customCodecs().register(new GsonEncoder(new com.google.gson.Gson(), type("gson")));
            codecs.customCodecs().register(new JacksonJsonEncoder(SNAKE, type("indented")) {
                @Override
                protected ObjectWriter customizeWriter(
                        ObjectWriter writer, MimeType mimeType, ResolvableType type, Map<String, Object> hints) {
                    return writer.with(SerializationFeature.INDENT_OUTPUT);
                }
            });
            codecs.customCodecs().register(new JacksonJsonEncoder(SNAKE, type("replaced")) {
                @Override
                protected ObjectWriter customizeWriter(
                        ObjectWriter writer, MimeType mimeType, ResolvableType type, Map<String, Object> hints) {
                    return SNAKE.writer();
                }
            });
            codecs.customCodecs().register(new JacksonJsonEncoder(SNAKE, type("wrapped")) {
                @Override
                public DataBuffer encodeValue(
                        Object value,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mimeType,
                        Map<String, Object> hints) {
                    return buffers.wrap(SNAKE.writeValueAsBytes(new Wrapper("OK", value)));
                }
            });
            codecs.customCodecs()
                    .register(new EncoderHttpMessageWriter<>(new JacksonJsonEncoder(SNAKE, type("writer"))) {
                        @Override
                        public Mono<Void> write(
                                Publisher<?> input,
                                ResolvableType type,
                                MediaType mediaType,
                                ReactiveHttpOutputMessage message,
                                Map<String, Object> hints) {
                            message.getHeaders().set("X-Writer", "own");
                            return super.write(input, type, mediaType, message, hints);
                        }
                    });
        }

        private static MimeType type(String name) {
            return new MimeType("own", name);
        }
    }

    @BeforeAll
    static void startApp() {
        app = start("""
                logging.level.root: "off"
                spring.web.error.include-message: always
                pare.unshaped-types: dev.pare.spring.flux.FluxExtensionsTest.Exempt
                """, Orders.class, Pages.class, Own.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void assertRefusedFor(String cause, String path, String... headers) {
        HttpResponse<String> response = app.get(path, headers);
        assertRefused(response);
        assertThat(response.body()).contains(cause);
    }

    @Test
    void theApplicationsOwnMapperGivesTheNames() {
        assertThat(app.body("/secretive?fields=card_number")).isEqualTo("{'card_number':'4111'}");
        assertThat(app.get("/secretive?fields=card_numbr").body()).contains("400", "card_number");
    }

    @Test
    void anEncodersOwnWriterIsKeptUnlessItIsOfAnotherMapper() {
        assertThat(app.body("/order", "Accept", "own/indented")).contains("\n").isEqualToIgnoringWhitespace(SHAPED);
        assertThat(app.body("/flux", "Accept", "own/indented"))
                .isEqualToIgnoringWhitespace("[" + SHAPED + "," + SHAPED + "]");
        assertRefusedFor("returned a writer of another mapper", "/order", "Accept", "own/replaced");
        assertRefusedFor("returned a writer of another mapper", "/flux", "Accept", "own/replaced");
    }

    @Test
    void anEncoderOrWriterWithCodeOfItsOwnRunsItAndIsShaped() {
        assertThat(app.body("/order", "Accept", "own/wrapped")).isEqualTo("{'code':'OK','data':" + SHAPED + "}");
        assertThat(app.body("/flux", "Accept", "own/writer")).isEqualTo("[" + SHAPED + "," + SHAPED + "]");
        assertThat(app.body("/list", "Accept", "own/writer")).isEqualTo("[" + SHAPED + "]");
        assertThat(app.body("/open", "Accept", "own/writer")).isEqualTo(WHOLE);
        assertThat(app.get("/order", "Accept", "own/writer").headers().firstValue("X-Writer"))
                .hasValue("own");
    }

    @Test
    void cborAndXmlAreShaped() {
        byte[] cbor = app.send(
                        app.request("/order", "Accept", "application/cbor"), HttpResponse.BodyHandlers.ofByteArray())
                .body();
        assertThat(new CBORMapper().readTree(cbor).toString().replace('"', '\''))
                .isEqualTo(SHAPED);
        assertThat(app.body("/order", "Accept", "application/xml"))
                .isEqualTo("<Order><id>7</id><user><name>Ann</name></user></Order>");
        assertThat(app.body("/secretive", "Accept", "application/xml"))
                .isEqualTo("<Secretive><cardNumber>4111</cardNumber></Secretive>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/order", "/list", "/flux", "/secretive", "/computed"})
    void anotherLibraryIsRefusedWhereARuleCouldTouchTheBody(String path) {
        assertRefusedFor("GsonEncoder is to write it in a way that Pare cannot shape", path, "Accept", "own/gson");
    }

    @Test
    void askingForJaxbIsNoWayRoundARule() {
        assertThat(app.body("/bound", "Accept", "application/json")).isEqualTo("{}");
        assertRefusedFor("Jaxb2XmlEncoder is to write it", "/bound", "Accept", "application/xml");
    }

    @Test
    void anotherLibraryWritesWhatNoRuleTouches() {
        assertThat(app.body("/all", "Accept", "own/gson")).isEqualTo("[" + WHOLE + "]");
        assertThat(app.body("/exempt", "Accept", "own/gson")).isEqualTo("[{'password':'public'}]");
        assertDropped(app, "/late", "Accept", "own/gson");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/order", "/plain", "/future"})
    void pathsStartAtWhatTheHandlerReturnedWhenAResultHandlerWrapsIt(String path) {
        assertThat(app.body(path, "X-Wrap", "each")).isEqualTo("{'code':'OK','data':" + SHAPED + "}");
        assertThat(app.body(path + "?fields=id", "X-Wrap", "each")).isEqualTo("{'code':'OK','data':{'id':7}}");
        assertThat(app.body(path, "X-Wrap", "not")).isEqualTo(SHAPED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/flux", "/entity"})
    void soTheyDoInAStream(String path) {
        String wrapped = "{'code':'OK','data':" + SHAPED + "}";
        assertThat(app.body(path, "X-Wrap", "each")).isEqualTo("[" + wrapped + "," + wrapped + "]");
        assertThat(app.body(path, "X-Wrap", "ahead")).isEqualTo("[" + wrapped + "," + wrapped + "]");
        assertThat(app.body(path, "X-Wrap", "each", "Accept", EVENTS))
                .isEqualToIgnoringWhitespace(("data:" + wrapped).repeat(2));
        assertThat(app.body(path, "X-Wrap", "windows"))
                .isEqualTo(
                        "[{'code':'OK','data':[" + SHAPED + "," + SHAPED + "]},{'code':'OK','data':[" + SHAPED + "]}]");
        assertThat(app.body(path, "X-Wrap", "all")).isEqualTo("{'code':'OK','data':[" + SHAPED + "," + SHAPED + "]}");
    }

    @Test
    void aStreamInAServerResponseKeepsItsIncludes() {
        assertThat(app.body("/response", "X-Wrap", "response")).isEqualTo("[{'id':7},{'id':7}]");
    }

    @Test
    void conditionsSeeTheValueInsideAWrapperAndAWrapperOfNothingStays() {
        assertThat(app.body("/mine", "X-Wrap", "each")).isEqualTo("{'code':'OK','data':{'user':{'name':'Ann'}}}");
        assertThat(app.body("/empty", "X-Wrap", "each")).isEqualTo("{'code':'NONE','data':null}");
    }

    @Test
    void aResultHandlerThatCopiesTheBodyFailsOnlyWherePathsNeedIt() {
        assertRefusedFor("have nowhere to start", "/order", "X-Wrap", "copy");
        assertThat(app.body("/open", "X-Wrap", "copy")).isEqualTo("{'code':'OK','data':" + WHOLE + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "bytes", "flushed"})
    void aResultHandlerThatSerializesByItselfIsRefusedWhereARuleCouldTouchTheBody(String how) {
        assertRefusedFor("in a way that Pare cannot shape", "/order", "X-Wrap", how);
        assertRefusedFor("in a way that Pare cannot shape", "/secretive", "X-Wrap", how);
        assertThat(app.body("/open", "X-Wrap", how)).contains("hunter2");
    }

    @Test
    void aWebExceptionHandlerHasTheRulesOfTheHandlerThatThrew() {
        assertThat(text(app.get("/thrown?fields=id"))).isEqualTo(SHAPED);
    }

    @Test
    void whatAFilterWritesWithTheServersCodecsIsShapedForItsCaller() {
        assertThat(text(app.get("/", "X-Filter", "answers"))).isEqualTo("{'holder':'Ann','number':'**********'}");
        assertThat(text(app.get("/", "X-Filter", "answers", "X-User", "bob:ROLE_ADMIN")))
                .contains("4111");
    }

    @Test
    void losingTheReactorContextLosesNoRule() {
        assertThat(app.body("/order", "X-Filter", "detaches")).isEqualTo(SHAPED);
        assertRefusedFor("outside its request's Reactor context", "/", "X-Filter", "answers-detached");
    }

    @ParameterizedTest
    @ValueSource(strings = {"returned", "instance", "default"})
    void aViewThatSerializesItsModelIsRefusedWhereARuleCouldTouchIt(String how) {
        assertRefusedFor(
                "in a way that Pare cannot shape", "/view/" + how + "?secret=true", "Accept", "application/json");
        assertThat(app.body("/view/" + how + "?secret=false", "Accept", "application/json"))
                .isEqualTo("{'count':1}");
    }
}
