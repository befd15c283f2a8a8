"""`selector serve`: the web page, on this computer alone unless it is shared."""

import errno
import os
import signal
from contextlib import ExitStack
from importlib.util import find_spec
from ipaddress import ip_address
from pathlib import Path
from typing import TYPE_CHECKING

import click

from selector import notices
from selector.cli.shared import catalog_option, duty_options
from selector.errors import InputError, SelectorError
from selector.inputs.options import PRICES
from selector.interrupts import remove_drafts

if TYPE_CHECKING:
    import socket

HOST = "127.0.0.1"
_WEB_MODULES = ("fastapi", "uvicorn", "python_multipart")
_SHARE_WARNING = """\
Anyone with the link can use the page and see your prices, until you stop it.
The link is plain HTTP, not encrypted: use it only on a network that you trust.
If the phone gets no answer, allow the port in this computer's firewall."""


def _network_addresses() -> dict[str, str]:
    """This computer's addresses on private networks, with their adapters. The system lists them: nothing is sent."""
    import ifaddr

    adapter_of = {}
    for adapter in ifaddr.get_adapters():
        for address in (ip_address(str(entry.ip)) for entry in adapter.ips if entry.is_IPv4):
            if not (address.is_global or address.is_loopback or address.is_link_local):
                adapter_of[str(address)] = adapter.nice_name
    if not adapter_of:
        raise InputError("this computer is on no private network. Join the phone's Wi-Fi, and try again.", "share")
    return adapter_of


def _listen(address: str, port: int) -> "socket.socket":
    import socket

    try:
        return socket.create_server((address, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used: {os.strerror(error.errno or 0)}"
        raise InputError(f"{port} {cause}. Choose another, or --port 0 for any free one.", "port") from None


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8000, help="0 takes any free one. [default: 8000]")
@click.option("--share", is_flag=True, help="Let a phone on your network in, by a secret link. It is plain HTTP.")
@catalog_option
@duty_options([PRICES])
def serve(port: int, share: bool, catalog: tuple[str, ...], prices: Path | None) -> None:
    """Select, check and identify drives in your browser.

    Only this computer can reach the page, unless you give --share.

    \b
    Examples:
      selector serve --port 8000 --prices examples/prices.csv
      selector serve --share
    """
    modules = (*_WEB_MODULES, "ifaddr") if share else _WEB_MODULES
    if not all(map(find_spec, modules)):
        raise SelectorError('serve needs the web extra. In the project\'s folder, run: pip install ".[web]"')
    import uvicorn

    from selector.web.app import create_app
    from selector.web.guards import Share

    class Server(uvicorn.Server):
        def handle_exit(self, sig: int, frame: object) -> None:
            """Stop now: uvicorn would wait for a long list to finish."""
            remove_drafts()
            os._exit(0 if sig == signal.SIGINT else 128 + sig)

    notices.listener.set(click.echo)  # so that the address stays the first line of standard error
    adapter_of = _network_addresses() if share else {}
    shared = Share(tuple(adapter_of)) if share else None
    with ExitStack() as stack:
        listeners = [stack.enter_context(_listen(HOST, port))]
        port = listeners[0].getsockname()[1]
        listeners += [stack.enter_context(_listen(address, port)) for address in adapter_of]
        app = create_app(catalog, prices, shared)
        config = uvicorn.Config(app, log_level="warning", access_log=False, proxy_headers=False, ws="none")
        own_link = shared.link(HOST, port) if shared else f"http://{HOST}:{port}/"
        click.echo(f"Open {own_link} in your browser. Ctrl+C stops it.", err=True)
        if shared:
            click.echo("On a phone on the same network, open:", err=True)
            for address, adapter in adapter_of.items():
                click.echo(f"  {shared.link(address, port)}  ({adapter})", err=True)
            click.echo(_SHARE_WARNING, err=True)
        Server(config).run(listeners)
