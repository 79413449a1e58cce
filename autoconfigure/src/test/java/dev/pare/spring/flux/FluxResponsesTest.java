package dev.pare.spring.flux;

import static dev.pare.spring.flux.FluxApp.EVENTS;
import static dev.pare.spring.flux.FluxApp.NDJSON;
import static dev.pare.spring.flux.FluxApp.assertDropped;
import static dev.pare.spring.flux.FluxApp.assertRefused;
import static dev.pare.spring.flux.FluxApp.start;
import static dev.pare.spring.flux.FluxApp.text;
import static dev.pare.spring.flux.Shop.ANN;
import static dev.pare.spring.flux.Shop.ORDER;
import static dev.pare.spring.flux.Shop.SHAPED;
import static dev.pare.spring.flux.Shop.WHOLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import dev.pare.ExportProfile;
import dev.pare.Selection;
import dev.pare.spring.TestApp;
import dev.pare.spring.flux.Shop.Order;
import dev.pare.spring.flux.Shop.User;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.reactive.function.BodyInserters;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import tools.jackson.dataformat.smile.SmileMapper;

/** Every way in which a body leaves WebFlux with Boot's own codecs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FluxResponsesTest {

    TestApp app;

    interface Brief {}

    public record Viewed(
            @JsonView(Brief.class) String name,
            @JsonView(Brief.class) String password,
            @JsonView(Void.class) String remark) {}

    @RestController
    @ExportProfile(exclude = "user.password")
    static class Orders {

        final AtomicInteger posts = new AtomicInteger();
        final AtomicLong produced = new AtomicLong();
        final CountDownLatch cancelled = new CountDownLatch(1);
        volatile Sinks.Many<Order> live;

        @GetMapping("/plain")
        Order plain() {
            return ORDER;
        }

        @GetMapping("/mono")
        Mono<Order> mono() {
            return Mono.just(ORDER).publishOn(Schedulers.parallel());
        }

        @GetMapping("/future")
        CompletableFuture<Order> future() {
            return CompletableFuture.supplyAsync(() -> ORDER);
        }

        @GetMapping("/optional")
        Optional<Order> optional() {
            return Optional.of(ORDER);
        }

        @GetMapping("/entity")
        ResponseEntity<Order> entity() {
            return ResponseEntity.ok().varyBy("Origin").body(ORDER);
        }

        @GetMapping("/mono-entity")
        Mono<ResponseEntity<Order>> monoEntity() {
            return Mono.just(ResponseEntity.ok(ORDER));
        }

        @GetMapping("/entity-mono")
        ResponseEntity<Mono<Order>> entityMono() {
            return ResponseEntity.ok(mono());
        }

        @GetMapping("/object")
        Object object() {
            return ORDER;
        }

        @GetMapping("/object-mono")
        Mono<?> objectMono() {
            return mono();
        }

        @GetMapping("/response")
        ServerResponse response() {
            return ServerResponse.ok().bodyValue(ORDER).toFuture().join();
        }

        @GetMapping("/entity-as-bean")
        Mono<?> entityAsBean() {
            return Mono.just(ResponseEntity.ok(ORDER));
        }

        @GetMapping("/list")
        Mono<List<Order>> list() {
            return Mono.just(List.of(ORDER, ORDER));
        }

        @GetMapping("/reply")
        Mono<Shop.Reply<List<Order>>> reply() {
            return Mono.just(new Shop.Reply<>("OK", List.of(ORDER)));
        }

        @GetMapping("/page")
        Mono<org.springframework.data.web.PagedModel<Order>> page() {
            return Mono.just(new org.springframework.data.web.PagedModel<>(
                    new org.springframework.data.domain.PageImpl<>(List.of(ORDER))));
        }

        @GetMapping("/flux")
        Flux<Order> flux() {
            return Flux.just(ORDER, ORDER).publishOn(Schedulers.parallel());
        }

        @GetMapping("/entity-flux")
        Mono<ResponseEntity<Flux<Order>>> entityFlux() {
            return Mono.just(ResponseEntity.ok(flux()));
        }

        @GetMapping("/conflict")
        ResponseEntity<Order> conflict() {
            return ResponseEntity.status(409).body(ORDER);
        }

        @GetMapping("/text")
        Mono<String> text() {
            return Mono.just("password");
        }

        @GetMapping("/number")
        Mono<Integer> number() {
            return Mono.just(5);
        }

        @GetMapping("/buffers")
        Flux<DataBuffer> buffers(ServerHttpResponse response) {
            return Flux.just(response.bufferFactory().wrap("raw".getBytes(UTF_8)));
        }

        @GetMapping("/events")
        Flux<ServerSentEvent<Order>> events() {
            return Flux.just(
                    ServerSentEvent.builder(ORDER).id("1").event("order").build(),
                    ServerSentEvent.<Order>builder().comment("beat").build());
        }

        @GetMapping("/mixed")
        @ExportProfile(include = "id")
        Flux<Object> mixed() {
            return Flux.just(ProblemDetail.forStatus(409), ORDER, "text", 5);
        }

        @GetMapping("/live")
        Flux<Order> live() {
            return live.asFlux();
        }

        @GetMapping("/endless")
        Flux<Order> endless() {
            Order large = new Order(1, new User("x".repeat(100_000), "hunter2"));
            return Flux.<Order>generate(sink -> sink.next(large))
                    .doOnNext(order -> produced.incrementAndGet())
                    .doOnCancel(cancelled::countDown);
        }

        @PostMapping("/orders")
        Mono<Order> create(@RequestBody Mono<Order> order) {
            posts.incrementAndGet();
            return order.map(read -> new Order(read.user().password().length(), read.user()));
        }

        @GetMapping("/selection")
        Mono<Order> selection(Selection selection, ServerHttpResponse response) {
            response.getHeaders()
                    .add(
                            "X-Wanted",
                            Stream.of("id", "user.name", "user.password")
                                    .filter(selection::includes)
                                    .toList()
                                    .toString());
            return mono();
        }

        @GetMapping("/own-fields")
        Order ownFields(@RequestParam String fields) {
            return ORDER;
        }

        @GetMapping("/outgoing")
        Mono<String> outgoing(ServerHttpRequest request) {
            return WebClient.builder()
                    .codecs(client -> codecs.getWriters().forEach(client.customCodecs()::register))
                    .build()
                    .post()
                    .uri("http://127.0.0.1:" + request.getLocalAddress().getPort() + "/echo")
                    .contentType(MediaType.APPLICATION_JSON)
                    .bodyValue(ORDER)
                    .retrieve()
                    .bodyToMono(String.class);
        }

        @Autowired
        ServerCodecConfigurer codecs;

        @PostMapping("/echo")
        String echo(@RequestBody String body) {
            return body;
        }

        @GetMapping("/thrown/{how}")
        @ExportProfile(include = "user")
        Mono<Order> thrown(@PathVariable String how) {
            return switch (how) {
                case "now" -> throw new UnsupportedOperationException();
                case "later" -> Mono.error(new UnsupportedOperationException());
                case "resource" -> Mono.error(new ArithmeticException());
                default -> Mono.error(new ResponseStatusException(HttpStatus.GONE));
            };
        }

        @GetMapping("/faulty")
        Flux<Shop.Faulty> faulty(@RequestParam int after, @RequestParam(defaultValue = "on purpose") String fault) {
            return Flux.range(0, after + 2).map(i -> new Shop.Faulty(ANN, i == after ? fault : null));
        }
    }

    @RestController
    static class Others {

        @GetMapping("/card")
        Mono<Shop.Card> card() {
            return Mono.just(new Shop.Card("Ann", "4111"));
        }

        @GetMapping("/some-card")
        Mono<ResponseEntity<Object>> someCard() {
            return card().map(card -> ResponseEntity.ok().varyBy("Origin").body(card));
        }

        @GetMapping("/cards")
        Flux<Shop.Card> cards() {
            return card().repeat(1);
        }

        @GetMapping("/custom")
        Flux<Shop.Custom> custom() {
            return card().map(Shop.Custom::new).repeat(1);
        }

        @GetMapping("/open")
        Flux<Shop.Custom> open() {
            return Flux.just(ANN, ANN).map(Shop.Custom::new);
        }

        @GetMapping("/shared")
        @ExportProfile(exclude = "password")
        Flux<Shop.Shared> shared() {
            return Mono.just(new Shop.Shared()).repeat(1);
        }

        @GetMapping("/viewed")
        @JsonView(Brief.class)
        @ExportProfile(exclude = "password")
        Flux<Viewed> viewed() {
            return Flux.just(new Viewed("Ann", "hunter2", "x"));
        }

        @GetMapping("/mine")
        @ExportProfile(authorities = "SCOPE_all")
        @ExportProfile(
                when = "principal != null and returnObject.user.name == principal.name",
                exclude = "user.password")
        @ExportProfile(include = "id")
        Mono<Order> mine() {
            return Mono.just(ORDER);
        }
    }

    @RestControllerAdvice
    static class Errors {

        @ExceptionHandler
        ProblemDetail problem(UnsupportedOperationException e) {
            ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "taken");
            problem.setProperty("user", ANN);
            return problem;
        }

        @ExceptionHandler
        Mono<Order> resource(ArithmeticException e) {
            return Mono.just(ORDER);
        }

        /** Would let a broken stream end as a whole one. */
        @ExceptionHandler
        Mono<Void> swallow(org.springframework.core.codec.CodecException e, ServerHttpResponse response) {
            response.setStatusCode(HttpStatus.INTERNAL_SERVER_ERROR);
            return Mono.empty();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Routes {

        @Bean
        RouterFunction<ServerResponse> router() {
            Map<String, Object> order = new LinkedHashMap<>(Map.of("id", 7));
            order.put("user", Map.of("name", "Ann"));
            order.put("token", "t");
            return RouterFunctions.route()
                    .GET("/fn/value", request -> ServerResponse.ok().bodyValue(order))
                    .GET("/fn/mono", request -> ServerResponse.ok().body(Mono.just(order), Map.class))
                    .GET(
                            "/fn/flux",
                            request -> ServerResponse.ok()
                                    .contentType(MediaType.APPLICATION_NDJSON)
                                    .body(Flux.just(order), Map.class))
                    .GET(
                            "/fn/events",
                            request -> ServerResponse.ok()
                                    .body(BodyInserters.fromServerSentEvents(Flux.just(
                                            ServerSentEvent.builder(order).build()))))
                    .GET("/fn/card", request -> ServerResponse.ok().bodyValue(new Shop.Card("Ann", "4111")))
                    .build();
        }

        @Bean
        RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("GROUP_OWNER > GROUP_ADMIN");
        }

        @Bean
        GrantedAuthorityDefaults prefix() {
            return new GrantedAuthorityDefaults("GROUP_");
        }
    }

    /** What sets up the codecs. */
    Class<?> codecs() {
        return FluxApp.Base.class;
    }

    @BeforeAll
    void startApp() {
        app = start("""
                logging.level.root: "off"
                management.endpoints.web.exposure.include: health
                pare:
                  profiles.no-tokens.exclude: token
                  always: no-tokens
                """, Orders.class, Others.class, Errors.class, Routes.class, codecs());
    }

    @AfterAll
    void stop() {
        app.close();
    }

    private Orders orders() {
        return app.context().getBean(Orders.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/plain",
                "/mono",
                "/future",
                "/optional",
                "/entity",
                "/mono-entity",
                "/entity-mono",
                "/object",
                "/object-mono",
                "/response",
                "/fn/value",
                "/fn/mono"
            })
    void aSingleValueIsShaped(String path) {
        assertThat(app.body(path)).isEqualTo(SHAPED);
        assertThat(app.body(path + "?fields=user(name)")).isEqualTo("{'user':{'name':'Ann'}}");
        assertThat(app.get(path).headers().firstValueAsLong("Content-Length")).hasValue(SHAPED.length());
    }

    @Test
    void pathsStartInsideListsAndEnvelopes() {
        assertThat(app.body("/list")).isEqualTo("[" + SHAPED + "," + SHAPED + "]");
        assertThat(app.body("/reply?fields=id")).isEqualTo("{'code':'OK','data':[{'id':7}]}");
        assertThat(app.body("/page")).contains("'content':[" + SHAPED + "]", "'totalElements':1");
    }

    @Test
    void pathsStartInsideAnEntityThatSpringTakesForABean() {
        assertThat(app.body("/entity-as-bean")).contains("'body':" + SHAPED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/flux", "/entity-flux"})
    void eachItemOfAFluxIsShaped(String path) {
        assertThat(app.body(path)).isEqualTo("[" + SHAPED + "," + SHAPED + "]");
        assertThat(app.body(path + "?fields=id", "Accept", NDJSON)).isEqualTo("{'id':7}\n{'id':7}\n");
        assertThat(app.body(path, "Accept", EVENTS).replace("data: ", "data:"))
                .isEqualTo(("data:" + SHAPED + "\n\n").repeat(2));
    }

    @Test
    void eventsKeepTheirOwnFields() {
        assertThat(app.body("/events", "Accept", EVENTS))
                .isEqualToIgnoringWhitespace("id:1 event:order data:" + SHAPED + " :beat");
    }

    @Test
    void functionalStreamsAreShaped() {
        assertThat(app.body("/fn/flux")).isEqualTo(SHAPED + "\n");
        assertThat(app.body("/fn/events")).isEqualToIgnoringWhitespace("data:" + SHAPED);
    }

    @Test
    void eachItemHasLayersOfItsOwn() {
        assertThat(app.body("/mixed", "Accept", NDJSON))
                .contains("'status':409")
                .endsWith("\n{'id':7}\n'text'\n5\n");
    }

    @Test
    void jacksonsOwnFeaturesWorkInAStream() {
        assertThat(app.body("/shared")).isEqualTo("[{'@id':1,'name':'once'},1]");
        assertThat(app.body("/viewed")).isEqualTo("[{'name':'Ann'}]");
    }

    @Test
    void aSerializerThatHandsBackToTheMapperIsShapedInAStream() {
        assertThat(app.body("/custom", "Accept", NDJSON))
                .isEqualTo("{'content':{'holder':'Ann','number':'**********'}}\n".repeat(2));
        assertThat(app.body("/open", "Accept", NDJSON))
                .isEqualTo("{'content':{'name':'Ann','password':'hunter2'}}\n".repeat(2));
    }

    @Test
    void smileIsShaped() {
        byte[] body = app.send(
                        app.request("/mono", "Accept", "application/x-jackson-smile"),
                        HttpResponse.BodyHandlers.ofByteArray())
                .body();
        assertThat(new SmileMapper().readTree(body).toString().replace('"', '\''))
                .isEqualTo(SHAPED);
        byte[] stream = app.send(
                        app.request("/flux", "Accept", "application/stream+x-jackson-smile"),
                        HttpResponse.BodyHandlers.ofByteArray())
                .body();
        assertThat(new SmileMapper().readerFor(Map.class).readValues(stream).readAll())
                .hasToString("[{id=7, user={name=Ann}}, {id=7, user={name=Ann}}]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/xml",
                "text/xml",
                "application/cbor",
                "application/hal+json",
                "multipart/form-data",
                "text/plain",
                "application/octet-stream"
            })
    void noAcceptHeaderIsAWayRoundARule(String type) {
        assertThat(app.get("/mono", "Accept", type).body()).doesNotContain("hunter2");
        assertThat(app.get("/flux", "Accept", type).body()).doesNotContain("hunter2");
    }

    @Test
    void opaqueBodiesPass() {
        assertThat(app.body("/text?fields=id")).isEqualTo("password");
        assertThat(app.body("/number?fields=id")).isEqualTo("5");
        assertThat(app.body("/buffers?fields=id")).isEqualTo("raw");
    }

    @ParameterizedTest
    @ValueSource(strings = {NDJSON, EVENTS})
    void anItemArrivesBeforeTheNextExists(String type) throws IOException {
        orders().live = Sinks.many().unicast().onBackpressureBuffer();
        orders().live.tryEmitNext(ORDER).orThrow();
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                app.send(app.request("/live", "Accept", type), HttpResponse.BodyHandlers.ofInputStream())
                        .body(),
                UTF_8))) {
            assertThat(lines.readLine().replace('"', '\'')).endsWith(SHAPED);
            orders().live.tryEmitNext(new Order(8, ANN)).orThrow();
            orders().live.tryEmitComplete().orThrow();
            assertThat(lines.lines().collect(Collectors.joining()))
                    .contains("\"id\":8")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void anEndlessArrayIsProducedOnDemandAndCancelledWithItsClient() throws Exception {
        try (InputStream body = app.send(app.request("/endless"), HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
            assertThat(new String(body.readNBytes(300_000), UTF_8))
                    .startsWith("[{\"id\":1")
                    .doesNotContain("hunter2");
        }
        assertThat(orders().cancelled.await(60, TimeUnit.SECONDS)).isTrue();
        // What Netty prefetches, and what fits the buffers of the two sockets.
        assertThat(orders().produced).hasValueLessThan(1000);
    }

    @Test
    void theClientIsRefusedBeforeTheHandlerRunsAndRequestsAreReadWhole() {
        HttpRequest.BodyPublisher order =
                HttpRequest.BodyPublishers.ofString(WHOLE.replace('\'', '"').replace("7", "0"));
        HttpResponse<String> refused = app.send(
                app.request("/orders?fields=usr", "Content-Type", "application/json")
                        .POST(order),
                HttpResponse.BodyHandlers.ofString());
        assertThat(refused.statusCode()).isEqualTo(400);
        assertThat(refused.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(text(refused)).contains("'parameter':'fields'", "'user'", "'instance':'/orders'");
        assertThat(orders().posts).hasValue(0);

        assertThat(text(app.send(
                        app.request("/orders", "Content-Type", "application/json")
                                .POST(order),
                        HttpResponse.BodyHandlers.ofString())))
                .isEqualTo(SHAPED);
        assertThat(orders().posts).hasValue(1);
        assertThat(app.get("/fn/value?fields=a(").statusCode()).isEqualTo(400);
    }

    @Test
    void aHiddenFieldAnswersLikeOneThatDoesNotExist() {
        assertThat(app.get("/flux?fields=user.password").body().replace("password", "xxxxxxxx"))
                .isEqualTo(app.get("/flux?fields=user.xxxxxxxx").body());
        assertThat(app.get("/flux?exclude=nope").headers().firstValue("Pare-Unmatched"))
                .hasValue("nope");
    }

    @Test
    void aHandlersOwnParameterAndActuatorAreLeftAlone() {
        assertThat(app.body("/own-fields?fields=(")).isEqualTo(SHAPED);
        assertThat(app.body("/actuator/health?fields=(")).contains("'status':'UP'");
    }

    @Test
    void aHandlerCanAskWhatWillBeSent() {
        assertThat(app.get("/selection").headers().firstValue("X-Wanted")).hasValue("[id, user.name]");
        assertThat(app.get("/selection?fields=id").headers().firstValue("X-Wanted"))
                .hasValue("[id]");
    }

    @Test
    void webClientIsNotShapedEvenWithTheServersWriters() {
        assertThat(app.body("/outgoing")).isEqualTo(WHOLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/card", "/some-card", "/cards", "/fn/card"})
    void rolesComeFromTheSecurityContextWithItsHierarchyAndPrefix(String path) {
        assertThat(app.body(path)).doesNotContain("4111");
        assertThat(app.body(path, "X-User", "bob:ROLE_ADMIN")).doesNotContain("4111");
        assertThat(app.body(path, "X-User", "bob:GROUP_OWNER")).contains("4111");
        assertThat(app.get(path).headers().allValues("Vary")).containsOnlyOnce("Authorization, Cookie");
    }

    @Test
    void aResponseThatIsTheSameForAllDoesNotVary() {
        assertThat(app.get("/entity").headers().allValues("Vary")).containsExactly("Origin");
    }

    @Test
    void conditionsSeeTheAuthoritiesThePrincipalAndTheValueOfAMono() {
        assertThat(app.body("/mine", "X-User", "bob:SCOPE_all")).isEqualTo(WHOLE);
        assertThat(app.body("/mine", "X-User", "Ann:NONE")).isEqualTo(SHAPED);
        assertThat(app.body("/mine", "X-User", "bob:NONE")).isEqualTo("{'id':7}");
        assertThat(app.body("/mine")).isEqualTo("{'id':7}");
    }

    @Test
    void eachOfManyRequestsAtOnceHasItsOwnShape() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(8);
        try {
            List<Callable<String>> calls = IntStream.range(0, 120)
                    .<Callable<String>>mapToObj(i -> () -> app.body(
                            "/cards" + (i % 3 == 0 ? "?fields=number" : ""),
                            "X-User",
                            i % 2 == 0 ? "a:GROUP_ADMIN" : "b:NONE"))
                    .toList();
            List<Future<String>> bodies = pool.invokeAll(calls);
            for (int i = 0; i < bodies.size(); i++) {
                String card = "{" + (i % 3 == 0 ? "" : "'holder':'Ann',") + "'number':'"
                        + (i % 2 == 0 ? "4111" : "**********") + "'}";
                assertThat(bodies.get(i).get()).isEqualTo("[" + card + "," + card + "]");
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void aReturnedErrorHasTheServersRulesAlone() {
        assertThat(text(app.get("/conflict?fields=id"))).isEqualTo(SHAPED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"now", "later"})
    void aProblemHasTheExcludesOfTheHandlerThatThrew(String how) {
        assertThat(text(app.get("/thrown/" + how + "?fields=user.name")))
                .contains("'detail':'taken'", "'user':{'name':'Ann'}");
    }

    @Test
    void includesApplyToAnErrorBodyOfTheResourcesType() {
        assertThat(app.body("/thrown/resource?exclude=user")).isEqualTo("{'user':{'name':'Ann'}}");
    }

    @Test
    void bootsErrorBodyIsWhole() {
        assertThat(text(app.get("/thrown/unhandled?fields=user")))
                .contains("'status':410", "'path':'/thrown/unhandled'");
        assertThat(text(app.get("/nowhere?fields=("))).contains("'status':404");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", NDJSON})
    void aFailureInTheFirstItemIsAnError(String type) {
        assertRefused(app.get("/faulty?after=0", "Accept", type));
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", NDJSON, EVENTS})
    void aFailureHalfWayDropsTheConnectionWhateverSwallowsIt(String type) {
        assertDropped(app, "/faulty?after=3", "Accept", type);
        assertDropped(app, "/faulty?after=3&fault=Broken+pipe", "Accept", type);
    }

    @Test
    void whatIsNotSentIsNotRead() {
        assertThat(app.body("/faulty?after=0&exclude=fault"))
                .isEqualTo("[{'user':{'name':'Ann'}},{'user':{'name':'Ann'}}]");
    }
}
