name: ООО «Страховая компания Образец-Жизнь»
short_name: Образец-Жизнь
phone: 8 800 000-00-00
address: 000000, г. Образцов, ул. Примерная, д. 1
licence: СЖ № 0000 от 1 января 2020 года
email: help@insurer.example
site: https://insurer.example
inn: 7700000009
kpp: 770001001
colour: "#0b5d57"
bank:
  account: 40701810600000000002
  bik: 044599999
  name: АО «Банк Образец», г. Москва
  correspondent_account: 30101810300000000999
