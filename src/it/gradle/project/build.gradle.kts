// docs:start stardao
plugins {
    java
    id("org.springframework.boot") version "4.2.0"
}

repositories {
    mavenLocal { content { includeGroup("io.stardao") } }
    mavenCentral()
}

dependencies {
    implementation(platform("org.springframework.boot:spring-boot-dependencies:4.2.0"))
    implementation("org.springframework.boot:spring-boot-starter-data-mongodb")
    implementation("io.stardao:stardao-spring-boot-starter:0.4.0")
    annotationProcessor("io.stardao:stardao-spring-boot-autoconfigure:0.4.0")
}
// docs:end stardao

// docs:start lombok
dependencies {
    annotationProcessor(platform("org.springframework.boot:spring-boot-dependencies:4.2.0"))
    annotationProcessor("org.projectlombok:lombok")
    compileOnly("org.projectlombok:lombok")
}
// docs:end lombok

// docs:start development
dependencies {
    // The embedded server, which stands in for MongoDB in development.
    runtimeOnly("de.bwaldvogel:mongo-java-server:1.47.0")

    testImplementation("org.springframework.boot:spring-boot-starter-webmvc-test")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

tasks.test { useJUnitPlatform() }
// docs:end development
