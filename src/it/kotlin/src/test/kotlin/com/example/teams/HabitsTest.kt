package com.example.teams

import io.stardao.annotation.Id
import io.stardao.annotation.Updatable
import java.util.Random
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.EnumSource

/** Seeded random patches of a class with Kotlin's habits. The judge is its own `copy`. */
class HabitsTest {
    data class Crate(val unit: String = "cm", val size: Int = 1) {
        init {
            require(size <= 6) { "too large" }
        }
    }

    data class Shelf(
        @Id val id: String,
        @Updatable val name: String,
        @Updatable val role: String = "member",
        @Updatable val link: String = "/$name",
        @Updatable val motto: String? = "none",
        @Updatable val low: Int = 0,
        @Updatable val high: Int? = null,
        @Updatable val crate: Crate = Crate(),
    ) {
        init {
            require(high == null || low <= high) { "out of order" }
        }
    }

    @ParameterizedTest
    @EnumSource
    fun `each patch stores what copy builds, or is refused as copy is`(store: Store) {
        val shelves = store.dao<Shelf, Shelf, String>()
        var expected = shelves.create(Shelf("a", "first"))
        val random = Random(21)
        var refusals = 0

        repeat(80) {
            val number = random.nextInt(8)
            val maybe = number.takeIf { random.nextInt(4) > 0 }
            val (json, change) =
                listOf<Pair<String, Shelf.() -> Shelf>>(
                    "{'name':'n$number'}" to { copy(name = "n$number") },
                    "{'role':'r$number'}" to { copy(role = "r$number") },
                    "{'motto':${maybe?.let { "'m$it'" }}}" to { copy(motto = maybe?.let { "m$it" }) },
                    "{'low':$number}" to { copy(low = number) },
                    "{'high':$maybe}" to { copy(high = maybe) },
                    "{'crate':{'size':$number}}" to { copy(crate = crate.copy(size = number)) },
                )[random.nextInt(6)]
            val next = runCatching { expected.change() }.getOrNull()

            if (next == null) {
                assertThat(refusedFields { shelves.update("a", body(json)) }).isNotEmpty()
                refusals++
            } else {
                expected = next
                assertThat(shelves.updateAndLoad("a", body(json))).isEqualTo(expected)
            }
            assertThat(listOf(shelves.load("a"), shelves.load("a"))).`as`(json).containsOnly(expected)
        }

        assertThat(refusals).isBetween(3, 40)
    }
}
