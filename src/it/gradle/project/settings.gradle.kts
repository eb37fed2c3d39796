pluginManagement { repositories { mavenCentral() } }

rootProject.name = "orgs"
