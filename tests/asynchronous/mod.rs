//! The async reader: the blocking one's events, without blocking.

use std::future::poll_fn;
use std::io::{self, Read};
use std::pin::{Pin, pin};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::task::{Context, Poll, Waker};
use std::thread;
use std::time::Duration;

use crate::support::{Chunked, Reading, brief, generate, sample, serving};
use dtdstream::{
    AsyncReader, Document, ErrorKind, FileResolver, Limit, MemoryResolver, Options, Reader,
    Request, Resource, Source,
};
use futures_core::{FusedStream, Stream};
use tokio::io::{AsyncRead, AsyncWriteExt, ReadBuf};

/// A blocking stream that is not ready every other time that it is asked.
struct Hesitant<R>(R, bool);

impl<R: Read + Unpin> AsyncRead for Hesitant<R> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.1 = !self.1;
        if self.1 {
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        let length = self.0.read(buffer.initialize_unfilled())?;
        buffer.advance(length);
        Poll::Ready(Ok(()))
    }
}

/// Reads to the end, dropping every future that is not ready when it is first polled.
async fn impatiently(mut reader: AsyncReader<impl AsyncRead + Unpin>) -> Reading {
    let mut reading = Reading { events: Vec::new(), error: None };
    loop {
        match poll_fn(|context| {
            let polled = pin!(reader.next_event()).poll(context);
            polled.map_ok(|event| event.map(dtdstream::Event::into_owned))
        })
        .await
        {
            Ok(Some(event)) if reading.error.is_none() => reading.events.push(event),
            Ok(Some(event)) => panic!("{event:?} came after the error"),
            Ok(None) => return reading,
            Err(error) => assert!(reading.error.replace(error).is_none()),
        }
    }
}

async fn streamed(reader: AsyncReader<impl AsyncRead + Unpin>) -> Reading {
    let (mut stream, mut reading) = (reader.into_stream(), Reading { events: vec![], error: None });
    while let Some(item) = poll_fn(|context| Pin::new(&mut stream).poll_next(context)).await {
        match item {
            Ok(event) => reading.events.push(event),
            Err(error) => reading.error = Some(error),
        }
    }
    assert!(stream.is_terminated());
    reading
}

/// Checks both ways of async reading against the blocking reader, places and errors included.
async fn agree(text: &[u8], modules: &[(&str, &[u8])], options: &Options) -> Reading {
    let options = |size| serving(options.clone(), modules, size);
    let expected = Reading::of(Reader::with_options(text, options(usize::MAX)));
    for size in [1, 7, usize::MAX] {
        let reader =
            || AsyncReader::with_options(Hesitant(Chunked::new(text, size), false), options(size));
        assert_eq!(impatiently(reader()).await.transcript(), expected.transcript());
        assert_eq!(streamed(reader()).await.transcript(), expected.transcript());
    }
    expected
}

#[tokio::test]
async fn generated_dtds_whole_and_damaged_give_the_same_events() {
    let mut errors = 0;
    for seed in 0..25 {
        let (plain, cut) = generate::cut_into_entities(seed);
        assert!(agree(plain.as_bytes(), &[], &Options::new()).await.error.is_none());
        assert!(agree(cut.as_bytes(), &[], &Options::new()).await.error.is_none());
        let (mut random, mut damaged) = (fastrand::Rng::with_seed(seed), cut.into_bytes());
        let at = random.usize(..damaged.len());
        damaged[at] = random.choice(*b"<>%'\"(\0\xFF").unwrap();
        errors += agree(&damaged, &[], &Options::new()).await.error.iter().count();
    }
    assert!(errors > 5, "the damage made only {errors} errors");
}

#[tokio::test]
async fn modular_and_malformed_inputs_give_the_same_events() {
    let modules: &[(&str, &[u8])] = &[
        ("plain", b"<?xml version='1.0' encoding='latin1'?><!-- \xE9 --><!ELEMENT m ANY>"),
        ("wide", b"\xFF\xFE<\0?\0p\0?\0>\0"),
        ("outer", b"<!ENTITY % p SYSTEM 'plain'>%p;<![IGNORE[ x ]]>%p;"),
        ("model", b"(a | b)*"),
        ("empty", b""),
        ("broken", b"<!ELEMENT a ANY>\n<!ELEMENT b (c,|d)>"),
        ("unclosed", b"<!-- a"),
        ("loop", b"%m;"),
    ];
    let uses = ["%m;<!ELEMENT z ANY>", "<!ELEMENT a %m;>", "<!ENTITY e 'a%m;b'>"];
    let all = [
        Options::new(),
        Options::new().lenient(true).limit(Limit::External, 1),
        Options::new().expand_parameter_entities(false),
    ];
    for options in &all {
        for id in modules.iter().map(|module| module.0).chain(["unknown"]) {
            for text in uses.map(|usage| format!("<!ENTITY % m SYSTEM '{id}'>{usage}")) {
                agree(text.as_bytes(), modules, options).await;
            }
            let document = format!("<!DOCTYPE a SYSTEM '{id}' [<?p?>]><a>");
            agree(document.as_bytes(), modules, options).await;
        }
    }
}

#[tokio::test]
async fn files_give_the_same_events_and_the_same_document() {
    let options = Options::new().resolver(FileResolver::new());
    for path in ["library.dtd", "shelf.xml", "modules/text.mod", "../public_id.xml"].map(sample) {
        let expected = Reading::of(Reader::from_path(&path, options.clone()).unwrap());
        let reader = AsyncReader::from_path(&path, options.clone()).await.unwrap();
        assert_eq!(impatiently(reader).await.transcript(), expected.transcript());
    }
    let path = sample("shelf.xml");
    let file = tokio::fs::File::open(&path).await.unwrap();
    let reader = AsyncReader::with_options(file, options.clone().source(Source::from_path(&path)));
    assert_eq!(reader.into_document().await.unwrap(), Document::from_path(&path, options).unwrap());
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_document_is_read_from_a_uri_in_a_spawned_task() {
    let resolver = MemoryResolver::new()
        .entity("mem:/dtd/a.dtd", "<!ENTITY % m SYSTEM 'm.mod'>%m;")
        .entity("mem:/dtd/m.mod", "<!ELEMENT found ANY>");
    let options = Options::new().resolver(resolver);
    let expected = Reader::from_uri("mem:/dtd/a.dtd", options.clone()).unwrap().into_document();
    let task = tokio::spawn(async move {
        AsyncReader::from_uri("mem:/dtd/a.dtd", options).await?.into_document().await
    });
    let document = task.await.unwrap().unwrap();
    assert!(document.element("found").is_some());
    assert_eq!(document, expected.unwrap());
}

#[tokio::test]
async fn what_cannot_be_opened_gives_the_same_error() {
    let missing = sample("missing.dtd");
    let error = AsyncReader::from_path(&missing, Options::new()).await.unwrap_err();
    let expected = Reader::from_path(&missing, Options::new()).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("{expected:?}"));
    let error = AsyncReader::from_uri("mem:/a", Options::new()).await.unwrap_err();
    let expected = Reader::from_uri("mem:/a", Options::new()).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("{expected:?}"));
}

/// Calls a function for each read.
struct Reads<F>(F);

impl<F: FnMut() -> io::Result<usize>> Read for Reads<F> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0()
    }
}

#[tokio::test]
async fn a_module_that_fails_gives_the_same_error() {
    let options = Options::new().resolver(|_: &Request<'_>| {
        let stream = b"<?p?>".chain(Reads(|| Err(io::Error::other("worn out"))));
        Ok(Some(Resource::new(Source::from_label("m"), stream)))
    });
    let text = &b"<!DOCTYPE a SYSTEM 'm'>"[..];
    let expected = Reading::of(Reader::with_options(text, options.clone()));
    assert_eq!(expected.error.as_ref().unwrap().kind(), ErrorKind::Io);
    let reading = impatiently(AsyncReader::with_options(text, options)).await;
    assert_eq!(reading.transcript(), expected.transcript());
}

#[tokio::test]
async fn a_slow_resolver_leaves_the_runtime_free_and_is_asked_once() {
    let runtime = thread::current().id();
    let (release, released) = mpsc::channel();
    let released = Mutex::new(Some(released));
    let options = Options::new().resolver(move |_: &Request<'_>| {
        assert_ne!(thread::current().id(), runtime);
        released.lock().unwrap().take().expect("asked twice").recv().unwrap();
        let end = Reads(move || {
            assert_ne!(thread::current().id(), runtime);
            Ok(0)
        });
        Ok(Some(Resource::new(Source::from_label("m"), b"<?p?>".chain(end))))
    });
    let mut reader = AsyncReader::with_options(&b"<!DOCTYPE a SYSTEM 'm'>"[..], options);
    reader.next_event().await.unwrap();
    for _ in 0..3 {
        assert!(tokio::time::timeout(Duration::from_millis(5), reader.next_event()).await.is_err());
    }
    release.send(()).unwrap();
    assert_eq!(
        streamed(reader).await.briefs(),
        ["start [dtd]", "<?p?>", "end [dtd]", "end doctype"]
    );
}

#[tokio::test]
async fn input_that_is_always_ready_lets_other_tasks_run() {
    for text in ["<?p?>".repeat(20_000), " ".repeat(2 << 20)] {
        let ran = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&ran);
        tokio::spawn(async move { flag.store(true, Ordering::SeqCst) });
        let mut reader = AsyncReader::new(text.as_bytes());
        while reader.next_event().await.unwrap().is_some() {}
        assert!(ran.load(Ordering::SeqCst));
    }
}

#[tokio::test]
async fn an_event_does_not_wait_for_what_follows_it() {
    let (mut writer, input) = tokio::io::duplex(64);
    writer.write_all(b"<!ELEMENT a ANY><!ELE").await.unwrap();
    let mut reader = AsyncReader::new(input);
    assert_eq!(brief(&reader.next_event().await.unwrap().unwrap()), "<!ELEMENT a ANY>");
}

#[test]
fn loading_outside_a_runtime_is_an_error() {
    let options = Options::new().resolver(MemoryResolver::new());
    let reader = AsyncReader::with_options(&b"<!DOCTYPE a SYSTEM 'm'>"[..], options);
    let polled = pin!(reader.into_document()).poll(&mut Context::from_waker(Waker::noop()));
    assert!(matches!(polled, Poll::Ready(Err(error)) if error.message().contains("runtime")));
}

#[tokio::test]
async fn a_stream_has_ended_as_soon_as_it_gives_an_error() {
    let mut stream = AsyncReader::new(&b"<!ELEMENT>"[..]).into_stream();
    let first = poll_fn(|context| Pin::new(&mut stream).poll_next(context)).await;
    assert!(matches!(first, Some(Err(_))));
    assert!(futures_core::FusedStream::is_terminated(&stream));
}

#[tokio::test]
async fn a_document_gives_the_events_of_the_blocking_reader() {
    use dtdstream::xml;

    let text = "<!DOCTYPE r SYSTEM 'd'><r>é&part;<![CDATA[]]></r><oops/>";
    let files = [("d", "<!ENTITY part SYSTEM 'p'><!ATTLIST e a CDATA '1'>"), ("p", "<e/>text")];
    let options = serving(Options::new(), &files, 3).load_general_entities(true);
    let blocking = xml::Reader::from_text_with_options(text, options.clone());
    let expected: Vec<_> = blocking.into_iter().map(|item| format!("{item:?}")).collect();
    let input = Hesitant(io::Cursor::new(text), false);
    let mut stream = pin!(xml::AsyncReader::with_options(input, options).into_stream());
    let mut items = Vec::new();
    while let Some(item) = poll_fn(|context| stream.as_mut().poll_next(context)).await {
        items.push(format!("{item:?}"));
    }
    assert_eq!((&items, items.len(), stream.is_terminated()), (&expected, 9, true));
}
