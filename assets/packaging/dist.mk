# Installing and packaging. The program finds ONNX Runtime beside itself or in ../lib/ecglens.

PREFIX ?= /usr/local
ROOT := $(DESTDIR)$(PREFIX)
RELEASE := ecglens-$(VERSION)-$(PLATFORM)
STAGE := .cache/stage

.PHONY: install uninstall dist dist-windows refresh-desktop

install: build ## install under PREFIX (default /usr/local)
	for folder in bin lib/ecglens share/applications share/mime/packages share/icons/hicolor/scalable/apps \
		share/doc/ecglens; do install -d "$(ROOT)/$$folder"; done
	install -m 755 bin/ecglens "$(ROOT)/bin/"
	install -m 644 $(LIBRARY) "$(ROOT)/lib/ecglens/"
	install -m 644 assets/icon.svg "$(ROOT)/share/icons/hicolor/scalable/apps/ecglens.svg"
	install -m 644 $(PACKAGING)/mime.xml "$(ROOT)/share/mime/packages/ecglens.xml"
	sed 's|^Exec=ecglens|Exec=$(or $(DESKTOP_EXEC),"$(PREFIX)/bin/ecglens")|' $(PACKAGING)/ecglens.desktop \
		>"$(ROOT)/share/applications/ecglens.desktop"
	cp -R README.md LICENSE docs "$(ROOT)/share/doc/ecglens/"
	sh $(PACKAGING)/notices.sh $(RUNTIME)/onnxruntime >"$(ROOT)/share/doc/ecglens/NOTICES.txt"
	@$(MAKE) --no-print-directory refresh-desktop

uninstall:
	cd "$(ROOT)" && rm -rf bin/ecglens lib/ecglens share/doc/ecglens share/applications/ecglens.desktop \
		share/mime/packages/ecglens.xml share/icons/hicolor/scalable/apps/ecglens.svg
	@$(MAKE) --no-print-directory refresh-desktop

# A staged copy must not hold these caches, and a system without a desktop has no tools for them.
refresh-desktop:
ifndef DESTDIR
	@update-mime-database "$(ROOT)/share/mime" >/dev/null 2>&1 || true
	@update-desktop-database "$(ROOT)/share/applications" >/dev/null 2>&1 || true
endif

dist: ## a .tar.gz and a .deb in dist/
	rm -rf $(STAGE)
	umask 022 && $(MAKE) --no-print-directory install DESTDIR=$(STAGE) PREFIX=/usr DESKTOP_EXEC=ecglens
	mkdir -p dist
	tar -czf dist/$(RELEASE).tar.gz --owner=0 --group=0 -C $(STAGE) --transform 's|^usr|$(RELEASE)|' usr
	install -d $(STAGE)/DEBIAN
	cp LICENSE $(STAGE)/usr/share/doc/ecglens/copyright
	sed -e 's/@VERSION@/$(VERSION)/' -e "s/@ARCH@/$$(dpkg --print-architecture)/" \
		-e "s/@SIZE@/$$(du -sk $(STAGE)/usr | cut -f1)/" \
		-e "s/@LIBC@/$$(objdump -T bin/ecglens $(LIBRARY) | sed -n 's/.*GLIBC_\([0-9.]*\).*/\1/p' | sort -V | tail -n 1)/" \
		$(PACKAGING)/control >$(STAGE)/DEBIAN/control
	dpkg-deb -Zgzip --root-owner-group --build $(STAGE) dist

WINDOWS := ecglens-$(VERSION)-windows-amd64
WINDOWS_RUNTIME := .cache/onnxruntime-windows-amd64
WINDOWS_GO := GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc

# Windows ties a console to the kind of program, so the zip has one for the desktop and one for scripts.
dist-windows: $(WINDOWS_RUNTIME) ## cross-build a Windows zip in dist/
	@$(NEED) gcc-mingw-w64-x86-64-win32 zip
	rm -rf .cache/$(WINDOWS) dist/$(WINDOWS).zip
	mkdir -p .cache/$(WINDOWS) dist
	$(WINDOWS_GO) $(GO) build -ldflags '$(LDFLAGS)' -o .cache/$(WINDOWS)/ecglens.exe .
	$(WINDOWS_GO) $(GO) build -ldflags '$(LDFLAGS) -H windowsgui' -o ".cache/$(WINDOWS)/ECG Lens.exe" .
	$(WINDOWS_GO) sh $(PACKAGING)/notices.sh $(WINDOWS_RUNTIME)/onnxruntime >.cache/$(WINDOWS)/NOTICES.txt
	cp -R README.md LICENSE docs $(WINDOWS_RUNTIME)/onnxruntime/capi/onnxruntime.dll .cache/$(WINDOWS)/
	cd .cache && zip -qr ../dist/$(WINDOWS).zip $(WINDOWS)
