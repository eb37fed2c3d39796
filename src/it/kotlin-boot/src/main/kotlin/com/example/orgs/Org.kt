package com.example.orgs

import io.stardao.annotation.AutoPartial
import io.stardao.annotation.Id
import io.stardao.annotation.Updatable
import io.stardao.memory.InMemoryDao
import io.stardao.update.Update

@AutoPartial
data class Org(@Id val id: String, @Updatable val name: String)

class OrgDao : InMemoryDao<Org, PartialOrg, String, String>(Org::class.java, PartialOrg::class.java) {
    fun rename(id: String, name: String): Org = updateAndLoad(id, Update.set(PartialOrg.NAME, name))
}
