FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY tsconfig.json ./
COPY LICENSE ./
COPY scripts/build*.ts scripts/
COPY client client
COPY web web
COPY src src
RUN npm run build
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund

# For running without DATABASE_URL. The volumes of earlier images need major 18, which Debian 12 does not have.
FROM mambaorg/micromamba:2 AS postgresql
USER root
# The packages have to suit the C library of the last stage, not of this one.
RUN CONDA_OVERRIDE_GLIBC=2.36 micromamba create --yes --quiet --prefix /opt/postgresql \
  --override-channels -c conda-forge postgresql=18

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=postgresql /opt/postgresql /opt/postgresql
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/client/dist client/dist
COPY package.json LICENSE ./
COPY drizzle drizzle
RUN ln -s /app/dist/main.js /usr/local/bin/rollcall && install -d -o node -g node /data
ENV NODE_ENV=production HOST=0.0.0.0 DATA_DIR=/data POSTGRES_BIN_DIR=/opt/postgresql/bin
USER node
VOLUME /data
EXPOSE 4000 9464
HEALTHCHECK --interval=10s --timeout=3s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.OPS_PORT || 9464}/readyz`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["rollcall"]
CMD ["serve"]
