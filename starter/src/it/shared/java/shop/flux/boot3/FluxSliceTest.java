package shop.flux.boot3;

import org.springframework.boot.test.autoconfigure.web.reactive.WebFluxTest;
import shop.Orders;
import shop.flux.InSlice;

@WebFluxTest(Orders.class)
class FluxSliceTest extends InSlice {}
