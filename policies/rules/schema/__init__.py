"""What a programme file may say. Field titles are the Russian labels of the programme's sheet."""
