package shop.mvc.boot4;

import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import shop.Orders;
import shop.mvc.InSlice;

@WebMvcTest(Orders.class)
@AutoConfigureMockMvc(addFilters = false)
class MvcSliceTest extends InSlice {}
