spring:
  cloud.aws.dynamodb:
    enabled: true
    # Required: the demo refuses to start without one.
    endpoint: ""
  stardao.mongodb.embedded.enabled: false
  autoconfigure.exclude:
    - org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration
    - org.springframework.boot.data.mongodb.autoconfigure.DataMongoAutoConfiguration
