package dev.pare.shop.product;

import dev.pare.shop.persistence.Paging;
import org.springframework.data.domain.Page;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProductController {

    private final ProductRepository products;

    ProductController(ProductRepository products) {
        this.products = products;
    }

    /** No annotation, and {@code ?fields=} works all the same. */
    @GetMapping("/products")
    Page<Product> products(Paging paging) {
        return products.findAll(paging.byId());
    }
}
