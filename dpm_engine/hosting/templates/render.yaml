services:
  - type: web
    name: dpm-study
    runtime: python
    region: NOT-NAMED
    plan: standard
    numInstances: 1
    buildCommand: pip install -r requirements.txt
    startCommand: dpm serve --platform --study study.toml --host ${DPM_HOST:-0.0.0.0}
    healthCheckPath: /health
    envVars:
      - key: DATABASE_URL
        fromDatabase:
          name: dpm-study-data
          property: connectionString
      - key: DPM_ADMIN_PASSWORD
        generateValue: true
databases:
  - name: dpm-study-data
    region: NOT-NAMED
    plan: basic-256mb
