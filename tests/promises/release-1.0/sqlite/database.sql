BEGIN TRANSACTION;
CREATE TABLE dpm_experiment_clockreading (
	id INTEGER NOT NULL, 
	seconds FLOAT, 
	PRIMARY KEY (id)
);
INSERT INTO "dpm_experiment_clockreading" VALUES(1,3.01649012299992591579e+00);
CREATE TABLE dpm_experiment_comment (
	id INTEGER NOT NULL, 
	player_id INTEGER NOT NULL, 
	text TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (player_id), 
	FOREIGN KEY(player_id) REFERENCES dpm_experiment_player (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_comment" VALUES(1,1,'=1+1 é');
CREATE TABLE dpm_experiment_format (
	id INTEGER NOT NULL, 
	version INTEGER, 
	PRIMARY KEY (id)
);
INSERT INTO "dpm_experiment_format" VALUES(1,1);
CREATE TABLE dpm_experiment_group (
	id INTEGER NOT NULL, 
	id_in_subsession INTEGER, 
	round_number INTEGER, 
	subsession_id INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(subsession_id) REFERENCES dpm_experiment_subsession (id) ON DELETE CASCADE, 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_group" VALUES(1,1,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(2,2,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(3,3,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(4,4,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(5,5,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(6,6,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(7,7,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(8,8,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(9,9,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(10,10,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(11,11,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(12,12,1,1,1);
CREATE TABLE dpm_experiment_player (
	id INTEGER NOT NULL, 
	id_in_group INTEGER, 
	_payoff TEXT, 
	round_number INTEGER, 
	_role VARCHAR NOT NULL, 
	seat INTEGER, 
	step VARCHAR(10000), 
	ending VARCHAR(10000), 
	consented BOOLEAN, 
	joined_at FLOAT, 
	acted_at FLOAT, 
	leave_at FLOAT, 
	practice_queue TEXT, 
	work_queue TEXT, 
	work_periods TEXT, 
	tasks_done INTEGER, 
	task_started FLOAT, 
	timeouts_in_row INTEGER, 
	answered INTEGER, 
	successes INTEGER, 
	check_attempts INTEGER, 
	reported TEXT, 
	present_since FLOAT, 
	polled_at FLOAT, 
	lobby_seconds FLOAT, 
	group_number INTEGER, 
	member INTEGER, 
	satisfaction INTEGER, 
	fairness INTEGER, 
	strategic INTEGER, 
	subsession_id INTEGER, 
	group_id INTEGER, 
	participant_id INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	CHECK (consented IN (0, 1)), 
	FOREIGN KEY(subsession_id) REFERENCES dpm_experiment_subsession (id) ON DELETE CASCADE, 
	FOREIGN KEY(group_id) REFERENCES dpm_experiment_group (id), 
	FOREIGN KEY(participant_id) REFERENCES otree_participant (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_player" VALUES(1,1,'0',1,'',1,'end','finished',1,1.25528942999949322256e-01,1.41522305399996639607e+00,1000000000000.0,'[1, 1, 0, 0]','[1, 0]','[1, 16]',0,1000000000000.0,0,6,6,1,'[21, 22]',9.08628398000018933089e-01,1.05135369899994657316e+00,1.55599537999933090759e-01,1,1,5,6,0,1,1,1,1);
INSERT INTO "dpm_experiment_player" VALUES(2,1,'0',1,'',2,'survey','',1,0.471007454999949,1.80129731299996365123e+00,601.801297313,'[1, 1, 0, 0]','[1, 1, 1, 1, 1, 1, 1, 1, 1, 1]','[4, 5, 6, 7, 8, 9, 10, 13, 14, 18]',0,1000000000000.0,0,14,14,1,'[17, 33]',9.2401898599996457051e-01,1.06414394899991293641e+00,1.40208949999987453338e-01,1,2,NULL,NULL,NULL,1,2,2,1);
INSERT INTO "dpm_experiment_player" VALUES(3,1,'0',1,'',3,'work','',1,6.81465257000013480137e-01,1.85512511699994320224e+00,721.854569056,'[1, 1, 0, 0]','[0, 0, 0, 0, 0, 0]','[2, 3, 11, 12, 15, 17]',1,1.85456905599994570366e+00,0,5,4,1,'[46, 3]',9.38738296999986232549e-01,9.38738296999986232549e-01,1.25489638999965791299e-01,1,3,NULL,NULL,NULL,1,3,3,1);
INSERT INTO "dpm_experiment_player" VALUES(4,1,'0',1,'',4,'end','no_consent',0,1.88466336599992700939e+00,1.90014471399990725331e+00,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0,0,0,0,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,4,4,1);
INSERT INTO "dpm_experiment_player" VALUES(5,1,'0',1,'',5,'end','failed_check',1,1.97253024399992682447e+00,2.15901351099989824433e+00,1000000000000.0,'[0, 0, 1, 1]','[]','[]',0,1000000000000.0,0,4,4,2,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,5,5,1);
INSERT INTO "dpm_experiment_player" VALUES(6,1,'0',1,'',6,'instructions','',1,2.21663117799994324741e+00,2.3516842689998611604e+00,6.02351684268999861167e+02,'[1, 1, 0, 0]','[]','[]',0,1000000000000.0,0,4,4,1,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,6,6,1);
INSERT INTO "dpm_experiment_player" VALUES(7,1,'0',1,'',7,'lobby','',1,2.38433046499994816258e+00,2.55242540299991560459e+00,3.02552425402999915606e+02,'[1, 1, 0, 0]','[]','[]',0,1000000000000.0,0,4,4,1,'[53, 64]',2.57798625799989622464e+00,2.57798625799989622464e+00,0.0,0,0,NULL,NULL,NULL,1,7,7,1);
INSERT INTO "dpm_experiment_player" VALUES(8,1,'0',1,'',8,'lobby','',1,2.61105519599993840529e+00,2.78440975899991371989e+00,3.02784409758999913716e+02,'[1, 1, 0, 0]','[]','[]',0,1000000000000.0,0,4,4,1,'[100, 79]',2.80956983299995499692e+00,2.80956983299995499692e+00,0.0,0,0,NULL,NULL,NULL,1,8,8,1);
INSERT INTO "dpm_experiment_player" VALUES(9,1,'0',1,'',9,'report','',1,2.84469364699987181666e+00,3.00852531499992892349e+00,6.0300852531499992892e+02,'[0, 0, 1, 1]','[]','[]',0,1000000000000.0,0,4,4,1,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,9,9,1);
INSERT INTO "dpm_experiment_player" VALUES(10,1,'0',1,'',10,'practice','',1,3.04913944499992339842e+00,3.10108820199991441768e+00,7.23100821192999887888e+02,'[0, 0, 1, 1]','[]','[]',1,3.10082119299988789862e+00,0,1,1,0,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,10,10,1);
INSERT INTO "dpm_experiment_player" VALUES(11,1,'0',1,'',11,'consent','',0,3.12152471499996408965e+00,3.12152471499996408965e+00,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0,0,0,0,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,11,11,1);
INSERT INTO "dpm_experiment_player" VALUES(12,1,'0',1,'',12,'consent','',0,1000000000000.0,0.0,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0,0,0,0,'[]',0.0,-1000000000000.0,0.0,0,0,NULL,NULL,NULL,1,12,12,1);
CREATE TABLE dpm_experiment_setup (
	id INTEGER NOT NULL, 
	session_id INTEGER NOT NULL, 
	study TEXT, 
	seed TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (session_id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_setup" VALUES(1,1,'{"format":1,"title":"A study of work and task allocation","consent":"","language":"en","recruitment":"lab","seats":12,"seat_labels":[],"group_size":3,"tasks_per_person":6,"practice_per_type":2,"check_attempts":2,"arms":["dpm","rotation"],"block_repeats":1,"bound":3.0,"planned_groups_per_arm":null,"tasks":[{"name":"addition","bin":"x","kind":"","source":"","words":[],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null},{"name":"shapes","bin":"y","kind":"","source":"","words":[],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null}],"pay":{"currency":"GBP","show_up":"3.00","per_task":"0.01","per_success":"0.05","per_lobby_minute":"0.10"},"timing":{"lobby_seconds":300.0,"idle_seconds":600.0,"feedback_seconds":0.0,"grace_seconds":2.0},"codes":{"finished":"FINISHED","no_consent":"NO_CONSENT","failed_check":"FAILED_CHECK","no_group":"NO_GROUP","idle":"IDLE"},"text":{}}','fa91a7fc5df47e1fc29e4991e51f9f1a');
CREATE TABLE dpm_experiment_subsession (
	id INTEGER NOT NULL, 
	round_number INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_subsession" VALUES(1,1,1);
CREATE TABLE dpm_experiment_trial (
	id INTEGER NOT NULL, 
	player_id INTEGER NOT NULL, 
	stage VARCHAR(10000), 
	position INTEGER, 
	task_type VARCHAR(10000), 
	status VARCHAR(10000), 
	success INTEGER, 
	answer VARCHAR(10000), 
	seconds FLOAT, 
	focus_losses INTEGER, 
	pastes INTEGER, 
	PRIMARY KEY (id), 
	UNIQUE (player_id, stage, position), 
	FOREIGN KEY(player_id) REFERENCES dpm_experiment_player (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_trial" VALUES(1,1,'practice',1,'shapes','answered',1,'5',0.11,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(2,1,'practice',2,'shapes','answered',1,'5',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(3,1,'practice',3,'addition','answered',1,'238',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(4,1,'practice',4,'addition','answered',1,'210',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(5,2,'practice',1,'shapes','answered',1,'1',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(6,2,'practice',2,'shapes','answered',1,'2',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(7,2,'practice',3,'addition','answered',1,'295',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(8,2,'practice',4,'addition','answered',1,'221',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(9,3,'practice',1,'shapes','answered',1,'5',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(10,3,'practice',2,'shapes','answered',1,'6',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(11,3,'practice',3,'addition','answered',1,'147',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(12,3,'practice',4,'addition','answered',1,'318',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(13,1,'work',1,'shapes','answered',1,'6',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(14,1,'work',2,'addition','answered',1,'251',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(15,2,'work',1,'shapes','answered',1,'2',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(16,2,'work',2,'shapes','answered',1,'3',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(17,2,'work',3,'shapes','answered',1,'4',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(18,2,'work',4,'shapes','answered',1,'5',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(19,2,'work',5,'shapes','answered',1,'2',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(20,2,'work',6,'shapes','answered',1,'2',0.04,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(21,2,'work',7,'shapes','answered',1,'5',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(22,2,'work',8,'shapes','answered',1,'5',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(23,2,'work',9,'shapes','answered',1,'1',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(24,2,'work',10,'shapes','answered',1,'2',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(25,3,'work',1,'addition','answered',0,'197',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(26,5,'practice',1,'addition','answered',1,'258',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(27,5,'practice',2,'addition','answered',1,'234',0.03,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(28,5,'practice',3,'shapes','answered',1,'1',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(29,5,'practice',4,'shapes','answered',1,'3',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(30,6,'practice',1,'shapes','answered',1,'3',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(31,6,'practice',2,'shapes','answered',1,'3',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(32,6,'practice',3,'addition','answered',1,'195',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(33,6,'practice',4,'addition','answered',1,'224',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(34,7,'practice',1,'shapes','answered',1,'5',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(35,7,'practice',2,'shapes','answered',1,'5',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(36,7,'practice',3,'addition','answered',1,'362',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(37,7,'practice',4,'addition','answered',1,'319',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(38,8,'practice',1,'shapes','answered',1,'6',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(39,8,'practice',2,'shapes','answered',1,'2',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(40,8,'practice',3,'addition','answered',1,'247',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(41,8,'practice',4,'addition','answered',1,'195',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(42,9,'practice',1,'addition','answered',1,'258',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(43,9,'practice',2,'addition','answered',1,'275',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(44,9,'practice',3,'shapes','answered',1,'4',0.01,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(45,9,'practice',4,'shapes','answered',1,'6',0.02,0,0);
INSERT INTO "dpm_experiment_trial" VALUES(46,10,'practice',1,'addition','answered',1,'260',0.01,0,0);
CREATE TABLE dpm_experiment_workgroup (
	id INTEGER NOT NULL, 
	session_id INTEGER NOT NULL, 
	number INTEGER, 
	arm VARCHAR(10000), 
	block INTEGER, 
	seed BIGINT, 
	shares TEXT, 
	prices TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (session_id, number), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_workgroup" VALUES(1,1,1,'dpm',1,63399219875,'[[0.3333333333333332, 0.3333333333333335], [0.0, 0.6666666666666665], [0.6666666666666669, 0.0]]','[0.16279069767440998, 0.17054263565892339]');
CREATE TABLE otree_chatmessage (
	id INTEGER NOT NULL, 
	channel VARCHAR(255), 
	participant_id INTEGER, 
	nickname VARCHAR(255), 
	body TEXT, 
	timestamp FLOAT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(participant_id) REFERENCES otree_participant (id) ON DELETE CASCADE
);
CREATE TABLE otree_completedgbatwaitpage (
	id INTEGER NOT NULL, 
	page_index INTEGER, 
	id_in_subsession INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE otree_completedgroupwaitpage (
	id INTEGER NOT NULL, 
	page_index INTEGER, 
	group_id INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE otree_completedsubsessionwaitpage (
	id INTEGER NOT NULL, 
	page_index INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE otree_pagetimebatch (
	id INTEGER NOT NULL, 
	text TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "otree_pagetimebatch" VALUES(1,'a6vgf3i8,1,ibnaadhv,0,,InitializeParticipant,1798008809,1,0,0
');
CREATE TABLE otree_participant (
	id INTEGER NOT NULL, 
	_vars TEXT, 
	session_id INTEGER, 
	label VARCHAR(100), 
	id_in_session INTEGER, 
	payoff TEXT, 
	status VARCHAR(50) NOT NULL, 
	time_started_utc VARCHAR(50), 
	mturk_assignment_id VARCHAR(50), 
	mturk_worker_id VARCHAR(50), 
	_index_in_pages INTEGER, 
	_monitor_note_json VARCHAR(300), 
	code VARCHAR(16) NOT NULL, 
	_session_code VARCHAR(16), 
	visited BOOLEAN, 
	_last_page_timestamp INTEGER, 
	_last_request_timestamp INTEGER, 
	is_on_wait_page BOOLEAN, 
	_current_page_name VARCHAR(200), 
	_current_app_name VARCHAR(200), 
	_round_number INTEGER, 
	_current_form_page_url VARCHAR(500), 
	_max_page_index INTEGER, 
	_is_bot BOOLEAN, 
	is_browser_bot BOOLEAN, 
	_timeout_expiration_time FLOAT, 
	_timeout_page_index INTEGER, 
	_waitpage_is_connected BOOLEAN, 
	_waitpage_tab_hidden BOOLEAN, 
	_gbat_page_index INTEGER, 
	_gbat_grouped BOOLEAN, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE, 
	CHECK (visited IN (0, 1)), 
	CHECK (is_on_wait_page IN (0, 1)), 
	CHECK (_is_bot IN (0, 1)), 
	CHECK (is_browser_bot IN (0, 1)), 
	CHECK (_waitpage_is_connected IN (0, 1)), 
	CHECK (_waitpage_tab_hidden IN (0, 1)), 
	CHECK (_gbat_grouped IN (0, 1))
);
INSERT INTO "otree_participant" VALUES(1,'gAR9lC4=
',1,'%3D%C3%A9',1,'3.36','','2026-12-23 06:53:29.192856',NULL,NULL,8,'[]','ibnaadhv','a6vgf3i8',1,1798008810,1798008810,0,'End','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(2,'gAR9lC4=
',1,'survey',2,'0','','2026-12-23 06:53:29.237881',NULL,NULL,7,'[]','d4v2bo7p','a6vgf3i8',1,1798008809,1798008810,0,'Survey','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(3,'gAR9lC4=
',1,'work',3,'0','','2026-12-23 06:53:29.271890',NULL,NULL,6,'[]','eg7dvwfy','a6vgf3i8',1,1798008810,1798008810,0,'Work','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(4,'gAR9lC4=
',1,'declined',4,'0','','2026-12-23 06:53:31.048336',NULL,NULL,8,'[]','erg4sqh6','a6vgf3i8',1,1798008811,1798008811,0,'End','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(5,'gAR9lC4=
',1,'failed',5,'3.24','','2026-12-23 06:53:31.121895',NULL,NULL,8,'[]','mltz2xg9','a6vgf3i8',1,1798008811,1798008811,0,'End','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(6,'gAR9lC4=
',1,'instructions',6,'0','','2026-12-23 06:53:31.370513',NULL,NULL,3,'[]','dqjvy0gh','a6vgf3i8',1,1798008811,1798008811,0,'Instructions','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(7,'gAR9lC4=
',1,'lobby',7,'0','','2026-12-23 06:53:31.542065',NULL,NULL,5,'[]','h4igsv6b','a6vgf3i8',1,1798008811,1798008811,0,'Lobby','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(8,'gAR9lC4=
',1,'lobby2',8,'0','','2026-12-23 06:53:31.766115',NULL,NULL,5,'[]','j9mnjgvf','a6vgf3i8',1,1798008811,1798008811,0,'Lobby','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(9,'gAR9lC4=
',1,'report',9,'0','','2026-12-23 06:53:31.998421',NULL,NULL,4,'[]','kirh445v','a6vgf3i8',1,1798008812,1798008812,0,'Report','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(10,'gAR9lC4=
',1,'practice',10,'0','','2026-12-23 06:53:32.204547',NULL,NULL,2,'[]','316mzxxc','a6vgf3i8',1,1798008812,1798008812,0,'Practice','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(11,'gAR9lC4=
',1,'consent',11,'0','','2026-12-23 06:53:32.289021',NULL,NULL,1,'[]','87l0o1h1','a6vgf3i8',1,1798008812,1798008812,0,'Consent','dpm_experiment',1,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(12,'gAR9lC4=
',1,NULL,12,'0','',NULL,NULL,NULL,0,'[]','a2y0mny2','a6vgf3i8',0,NULL,NULL,0,NULL,NULL,NULL,NULL,8,0,0,NULL,NULL,0,0,NULL,NULL);
CREATE TABLE otree_participantvarsfromrest (
	id INTEGER NOT NULL, 
	participant_label VARCHAR(255), 
	room_name VARCHAR(255), 
	_json_data TEXT, 
	PRIMARY KEY (id)
);
CREATE TABLE otree_roomtosession (
	id INTEGER NOT NULL, 
	room_name VARCHAR(255), 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	UNIQUE (room_name), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "otree_roomtosession" VALUES(1,'study',1);
CREATE TABLE otree_session (
	id INTEGER NOT NULL, 
	_vars TEXT, 
	config TEXT, 
	label VARCHAR, 
	code VARCHAR(16) NOT NULL, 
	"mturk_HITId" VARCHAR(300), 
	"mturk_HITGroupId" VARCHAR(300), 
	is_mturk BOOLEAN, 
	mturk_use_sandbox BOOLEAN, 
	mturk_expiration FLOAT, 
	mturk_qual_id VARCHAR(50), 
	archived BOOLEAN, 
	comment TEXT, 
	_anonymous_code VARCHAR(20) NOT NULL, 
	is_demo BOOLEAN, 
	_admin_report_app_names TEXT, 
	_admin_report_num_rounds VARCHAR(255), 
	num_participants INTEGER, 
	_created INTEGER, 
	PRIMARY KEY (id), 
	CHECK (is_mturk IN (0, 1)), 
	CHECK (mturk_use_sandbox IN (0, 1)), 
	CHECK (archived IN (0, 1)), 
	CHECK (is_demo IN (0, 1))
);
INSERT INTO "otree_session" VALUES(1,'gAR9lC4=
','gASVQgEAAAAAAAB9lCiMHXJlYWxfd29ybGRfY3VycmVuY3lfcGVyX3BvaW50lEsBjBFwYXJ0aWNpcGF0aW9uX2ZlZZSMDm90cmVlLmN1cnJlbmN5lIwRUmVhbFdvcmxkQ3VycmVuY3mUk5SMBDAuMDCUhZRSlIwEbmFtZZSMDmRwbV9leHBlcmltZW50lIwMZGlzcGxheV9uYW1llIwlRHluYW1pYyBQc2V1ZG9tYXJrZXQgYWdhaW5zdCBSb3RhdGlvbpSMDGFwcF9zZXF1ZW5jZZRdlGgKYYwVbnVtX2RlbW9fcGFydGljaXBhbnRzlEsGjARzZWVklIwAlIwDZG9jlIxFTGVhdmUgdGhlIHNlZWQgZW1wdHkgZm9yIHBlb3BsZTogdGhlIHNlc3Npb24gdGhlbiBkcmF3cyBhIHNlY3JldCBvbmUulHUu
','','a6vgf3i8',NULL,NULL,0,1,NULL,'',0,NULL,'jokomida',0,'dpm_experiment','1',12,1.79800880890105295182e+09);
CREATE TABLE otree_taskqueuemessage (
	id INTEGER NOT NULL, 
	method VARCHAR(50), 
	kwargs_json TEXT, 
	epoch_time INTEGER, 
	PRIMARY KEY (id)
);
CREATE INDEX ix_otree_session_archived ON otree_session (archived);
CREATE INDEX ix_otree_session__anonymous_code ON otree_session (_anonymous_code);
CREATE UNIQUE INDEX ix_otree_session_code ON otree_session (code);
CREATE UNIQUE INDEX ix_otree_participant_code ON otree_participant (code);
CREATE INDEX ix_otree_participant__index_in_pages ON otree_participant (_index_in_pages);
CREATE INDEX ix_otree_participant_visited ON otree_participant (visited);
CREATE INDEX ix_dpm_experiment_subsession_round_number ON dpm_experiment_subsession (round_number);
CREATE INDEX ix_dpm_experiment_group_id_in_subsession ON dpm_experiment_group (id_in_subsession);
CREATE INDEX ix_dpm_experiment_group_round_number ON dpm_experiment_group (round_number);
CREATE INDEX player_by_group_id ON dpm_experiment_player (group_id);
CREATE INDEX ix_dpm_experiment_player_round_number ON dpm_experiment_player (round_number);
CREATE INDEX player_by_leave_at ON dpm_experiment_player (leave_at);
CREATE INDEX player_by_step ON dpm_experiment_player (step);
CREATE INDEX player_by_participant_id ON dpm_experiment_player (participant_id);
CREATE INDEX ix_dpm_experiment_player_id_in_group ON dpm_experiment_player (id_in_group);
COMMIT;
