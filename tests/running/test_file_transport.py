from concurrent.futures import ThreadPoolExecutor
from queue import Empty

import pytest
from kombu import Connection


@pytest.fixture
def connect(tmp_path):
    folders = {"data_folder_in": str(tmp_path), "data_folder_out": str(tmp_path)}
    return lambda: Connection(transport="portal.running.file_transport:Transport", transport_options=folders)


def message(body):
    return {"body": body, "properties": {}}


def test_messages_come_out_of_their_own_queue_in_order(connect):
    channel = connect().channel()
    for queue, body in [("urgent", "1"), ("bulk", "2"), ("urgent", "3")]:
        channel._put(queue, message(body))
    assert [channel._get("urgent")["body"] for _ in range(2)] == ["1", "3"]
    with pytest.raises(Empty):
        channel._get("urgent")


@pytest.mark.parametrize("content", [b"", b'{"body": "W1', b"\xff\x00\xfe", b"null", b"{}"])
def test_a_damaged_message_is_dropped_and_the_next_one_is_read(connect, tmp_path, content):
    (tmp_path / "0.urgent.msg").write_bytes(content)
    channel = connect().channel()
    channel._put("urgent", message("whole"))
    assert channel._get("urgent")["body"] == "whole"
    assert not list(tmp_path.iterdir())


def test_competing_readers_get_each_message_whole_and_once(connect):
    bodies = [f"{number:03}" * 30_000 for number in range(100)]

    def write():
        channel = connect().channel()
        for body in bodies:
            channel._put("urgent", message(body))

    def read():
        channel, received = connect().channel(), []
        while True:
            written = writer.done()
            try:
                received.append(channel._get("urgent")["body"])
            except Empty:
                if written:
                    return received

    with ThreadPoolExecutor(3) as threads:
        writer = threads.submit(write)
        readers = [threads.submit(read) for _ in range(2)]
    assert sorted(body for reader in readers for body in reader.result()) == bodies
