//! A file manager's side of XDND, the drag-and-drop protocol of X11.

use std::error::Error;
use std::path::Path;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    ClientMessageEvent, ConnectionExt, EventMask, PropMode, SELECTION_NOTIFY_EVENT,
    SelectionNotifyEvent, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;
use x11rb::{CURRENT_TIME, NONE};

use crate::desktop::eventually;

const VERSION: u32 = 5;

/// Drops the files on the window that has the focus.
pub fn drop_files(display: &str, files: &[&Path]) -> Result<(), Box<dyn Error>> {
    let (x, screen) = x11rb::connect(Some(display))?;
    let atom = |name: &str| -> Result<_, Box<dyn Error>> {
        Ok(x.intern_atom(false, name.as_bytes())?.reply()?.atom)
    };
    let (source, target) = (x.generate_id()?, x.get_input_focus()?.reply()?.focus);
    let (root, class) = (x.setup().roots[screen].root, WindowClass::INPUT_ONLY);
    x.create_window(
        0,
        source,
        root,
        0,
        0,
        1,
        1,
        0,
        class,
        0,
        &Default::default(),
    )?;
    x.set_selection_owner(source, atom("XdndSelection")?, CURRENT_TIME)?;
    let tell = |name, [a, b, c, d]: [u32; 4]| -> Result<(), Box<dyn Error>> {
        let message = ClientMessageEvent::new(32, target, atom(name)?, [source, a, b, c, d]);
        Ok(x.send_event(false, target, EventMask::NO_EVENT, message)?
            .check()?)
    };
    tell(
        "XdndEnter",
        [VERSION << 24, atom("text/uri-list")?, NONE, NONE],
    )?;
    tell(
        "XdndPosition",
        [0, 0, CURRENT_TIME, atom("XdndActionCopy")?],
    )?;

    let request = eventually("ask for the files", || match x.poll_for_event() {
        Ok(Some(Event::SelectionRequest(request))) => Ok(request),
        other => Err(format!("{other:?}")),
    });
    let uri = |file: &&Path| format!("file://{}\r\n", file.display()).replace(' ', "%20");
    let list: String = files.iter().map(uri).collect();
    x.change_property8(
        PropMode::REPLACE,
        target,
        request.property,
        request.target,
        list.as_bytes(),
    )?;
    let answer = SelectionNotifyEvent {
        response_type: SELECTION_NOTIFY_EVENT,
        sequence: 0,
        time: request.time,
        requestor: target,
        selection: request.selection,
        target: request.target,
        property: request.property,
    };
    x.send_event(false, target, EventMask::NO_EVENT, answer)?;
    tell("XdndDrop", [0, CURRENT_TIME, 0, 0])?;

    // The window must outlast the viewer's last word to it.
    let finished = atom("XdndFinished")?;
    eventually("take the files", || match x.poll_for_event() {
        Ok(Some(Event::ClientMessage(message))) if message.type_ == finished => Ok(()),
        other => Err(format!("{other:?}")),
    });
    Ok(())
}
