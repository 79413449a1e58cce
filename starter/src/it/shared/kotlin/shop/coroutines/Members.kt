package shop.coroutines

import dev.pare.ExportHidden
import dev.pare.ExportMasked
import dev.pare.ExportProfile
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import org.springframework.http.ResponseEntity
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RestController

data class Address(val city: String, val street: String)

data class Member(
    val name: String,
    val password: String,
    @ExportHidden val pin: String,
    @get:ExportMasked val card: String,
    @ExportHidden val isBanned: Boolean,
    val address: Address,
)

@RestController
@ExportProfile(exclude = ["address.street"])
class Members {

    private val ann = Member("Ann", "hunter2", "1234", "4111", false, Address("Leeds", "Briggate"))

    @GetMapping("/kotlin/plain")
    fun plain() = ann

    @GetMapping("/kotlin/suspending")
    suspend fun suspending(): Member {
        delay(1)
        return ann
    }

    @GetMapping("/kotlin/entity")
    suspend fun entity(): ResponseEntity<Member> = ResponseEntity.ok(suspending())

    @GetMapping("/kotlin/flow")
    fun many(): Flow<Member> = flow { emit(suspending()) }
}
