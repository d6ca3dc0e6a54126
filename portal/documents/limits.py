"""What may be uploaded. Each limit is above what people really bring."""

MAX_MEGABYTES = 50
MAX_MEGAPIXELS = 210
MAX_PAGES = 1000
MAX_FILES_AT_ONCE = 100
MAX_MEGABYTES_AT_ONCE = 500

FORMATS_IN_WORDS = "JPEG, PNG, HEIC, WebP, TIFF и PDF"
LIMITS_IN_WORDS = (
    f"Подойдут {FORMATS_IN_WORDS} без пароля. Один файл — до {MAX_MEGABYTES} МБ, "
    f"{MAX_MEGAPIXELS} мегапикселей и {MAX_PAGES} страниц. "
    f"За один раз — до {MAX_FILES_AT_ONCE} файлов и {MAX_MEGABYTES_AT_ONCE} МБ."
)

TOO_BIG = f"больше {MAX_MEGABYTES} МБ. Разделите его на части или уменьшите."
TOO_MANY = f"не загружен: за один раз можно отправить до {MAX_FILES_AT_ONCE} файлов. Добавьте его отдельно."
TOO_MUCH = f"не загружен: за один раз можно отправить до {MAX_MEGABYTES_AT_ONCE} МБ. Добавьте его отдельно."
