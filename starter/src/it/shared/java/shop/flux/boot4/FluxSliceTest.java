package shop.flux.boot4;

import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import shop.Orders;
import shop.flux.InSlice;

@WebFluxTest(Orders.class)
class FluxSliceTest extends InSlice {}
