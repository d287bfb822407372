FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -Pdistribution package \
    && mkdir /opt/heddle \
    && tar -xzf cli/target/heddle-*.tar.gz --strip-components=1 -C /opt/heddle

# Z3's native library needs glibc, and .java inputs need the JDK's compiler.
FROM eclipse-temurin:17-jdk-noble
COPY --from=build /opt/heddle /opt/heddle
RUN useradd --uid 10001 --no-create-home heddle && install -d -o heddle /data
USER 10001
WORKDIR /data
# Only /tmp has to be writable, and /data for an SQLite store.
ENV XDG_CACHE_HOME=/tmp/cache
ENV HEDDLE_OPTS="-Xmx512m -XX:+ExitOnOutOfMemoryError -Dsun.net.inetaddr.ttl=5"
EXPOSE 8080 5701
ENTRYPOINT ["/opt/heddle/heddle"]
CMD ["serve", "--bind", "0.0.0.0", "--data", "/data"]
