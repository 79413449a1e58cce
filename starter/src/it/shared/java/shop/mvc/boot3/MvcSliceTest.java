package shop.mvc.boot3;

import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import shop.Orders;
import shop.mvc.InSlice;

@WebMvcTest(Orders.class)
@AutoConfigureMockMvc(addFilters = false)
class MvcSliceTest extends InSlice {}
