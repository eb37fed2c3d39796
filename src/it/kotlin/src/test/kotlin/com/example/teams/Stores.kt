package com.example.teams

import com.mongodb.ConnectionString
import com.mongodb.MongoClientSettings
import com.mongodb.client.MongoClients
import com.mongodb.event.CommandListener
import com.mongodb.event.CommandStartedEvent
import io.stardao.dao.Dao
import io.stardao.dynamodb.AbstractDynamoDao
import io.stardao.exception.DataValidationException
import io.stardao.jackson.StardaoModule
import io.stardao.memory.InMemoryDao
import io.stardao.mongodb.AbstractMongoDao
import io.stardao.testing.ApplicationMongo
import io.stardao.testing.Dynalite
import java.util.UUID
import java.util.concurrent.CopyOnWriteArrayList
import org.bson.UuidRepresentation
import org.junit.jupiter.api.assertThrows
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider
import software.amazon.awssdk.regions.Region
import software.amazon.awssdk.services.dynamodb.DynamoDbClient
import tools.jackson.module.kotlin.jacksonMapperBuilder
import tools.jackson.module.kotlin.readValue

/** The servers, which end with the JVM. */
object Servers {
    val commands = CopyOnWriteArrayList<String>()

    val mongo by lazy {
        val listener =
            object : CommandListener {
                override fun commandStarted(event: CommandStartedEvent) {
                    commands += event.commandName
                }
            }
        MongoClients.create(
                MongoClientSettings.builder()
                    .applyConnectionString(ConnectionString(ApplicationMongo.newDatabaseUri("src/it/kotlin")))
                    .uuidRepresentation(UuidRepresentation.STANDARD)
                    .addCommandListener(listener)
                    .build()
            )
            .getDatabase("test")
    }

    val dynamo: DynamoDbClient by lazy {
        val server = Dynalite.start()
        Runtime.getRuntime().addShutdownHook(Thread(server::close))
        DynamoDbClient.builder()
            .endpointOverride(server.endpoint())
            .region(Region.US_EAST_1)
            .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test")))
            .build()
    }
}

enum class Store {
    MEMORY,
    MONGODB,
    DYNAMODB;

    fun <M : Any, P : Any, K : Any> open(model: Class<M>, partial: Class<P>, table: String): Dao<M, P, K, String> =
        when (this) {
            MEMORY -> InMemoryDao<M, P, K, String>(model, partial)
            MONGODB -> object : AbstractMongoDao<M, P, K, String>(model, partial, Servers.mongo.getCollection(table)) {}
            DYNAMODB -> object : AbstractDynamoDao<M, P, K, String>(model, partial, Servers.dynamo, table) {}
        }.apply { initTable() }

    inline fun <reified M : Any, reified P : Any, K : Any> dao(table: String = newTable()) =
        open<M, P, K>(M::class.java, P::class.java, table)
}

fun newTable() = "t${UUID.randomUUID()}"

/** An application's mapper. */
val mapper = jacksonMapperBuilder().addModule(StardaoModule()).build()

inline fun <reified T> body(json: String): T = mapper.readValue(json.replace('\'', '"'))

/** Returns the fields that a call is refused for. */
fun refusedFields(call: () -> Unit) = assertThrows<DataValidationException>(call).errors.map { it.field }
