// The library of ../lamp, built with Gradle.
plugins {
    `java-library`
    `maven-publish`
}

sourceSets {
    main {
        java {
            setSrcDirs(listOf("../lamp/src/main/java"))
        }
    }
}

publishing {
    publications {
        create<MavenPublication>("lamp") {
            from(components["java"])
        }
    }
    repositories {
        maven {
            url = uri(providers.gradleProperty("releases").getOrElse("build/releases"))
        }
    }
}
