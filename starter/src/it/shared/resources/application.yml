server:
  address: 127.0.0.1
  shutdown: immediate
spring.main.banner-mode: "off"
logging.level.root: warn
pare:
  profiles:
    no-secrets:
      exclude: "**.password"
    summary:
      include: id, user(name)
      selectable: true
    customer:
      types:
        shop.Model.Item:
          exclude: cost
  always: no-secrets
  callers:
    - role: ADMIN
    - profile: customer
