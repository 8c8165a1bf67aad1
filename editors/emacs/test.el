;;; test.el --- The set-up in docs/editors.md, as a user meets it  -*- lexical-binding: t -*-

(require 'flymake)
(require 'seq)
(require 'subr-x)

(defun prsheet-test-report (line)
  "Add LINE to the file that the script prints."
  (write-region (concat line "\n") nil (expand-file-name "~/report") t 'quietly))

(defun prsheet-test-hints ()
  "The hints of the current buffer, as one text."
  (mapconcat (lambda (overlay) (concat (overlay-get overlay 'before-string) (overlay-get overlay 'after-string)))
             (overlays-in (point-min) (point-max))))

(defun prsheet-test-errors ()
  "The messages of the current buffer, as one text."
  (mapconcat #'flymake-diagnostic-text (flymake-diagnostics)))

(defun prsheet-test-documentation ()
  "What ElDoc has to show."
  (mapconcat (lambda (buffer) (with-current-buffer buffer (buffer-string)))
             (seq-filter (lambda (buffer) (string-match-p "\\*eldoc" (buffer-name buffer))) (buffer-list))))

(defun prsheet-test-run (steps)
  "Take STEPS in turn, through the command loop so that Emacs also idles.
Each has keys to type, a function, and a text that it must come to give."
  (pcase steps
    ('nil (kill-emacs 0))
    (`((,keys ,read ,expected) . ,rest)
     (setq unread-command-events (listify-key-sequence keys))
     (prsheet-test-await read expected rest 300))))

(defun prsheet-test-await (read expected rest tries)
  "Go on to REST once READ gives EXPECTED, or fail after TRIES."
  (let ((found (with-current-buffer (window-buffer) (funcall read))))
    (cond ((string-search expected found)
           (prsheet-test-report (concat "ok: " expected))
           (prsheet-test-run rest))
          ((zerop tries)
           (prsheet-test-report (format "timed out waiting for %s in: %s" expected found))
           (kill-emacs 1))
          (t (run-at-time 0.2 nil #'prsheet-test-await read expected rest (1- tries))))))

(unless noninteractive
  (write-region "f = x^3 - 7x + 7\ns = prs(f, diff(f))\nq = (x^2 - 1)/(x - 1)\n" nil "~/sheet.prs")
  (run-at-time
   1 nil #'prsheet-test-run
   `((,(kbd "C-x C-f sheet.prs RET") prsheet-test-hints "deg 3, 2, 1, 0 · last -49")
     (,(kbd "C-n") prsheet-test-documentation "subresultant sequence")
     (,(kbd "C-p C-e DEL 8") prsheet-test-hints "last 356")
     (,(kbd "M-> C-b C-b DEL 2") prsheet-test-errors "remainder 3"))))

;;; test.el ends here
